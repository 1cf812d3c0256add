package dev.pintle.api.servlet;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Adds the headers of pages and scripts. The API sets its own. */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class StaticFileHeaders extends HttpFilter {
    private static final long serialVersionUID = 1;

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String path = request.getServletPath();
        if (!path.equals("/api")) {
            response.setHeader("X-Content-Type-Options", "nosniff");
            // A WebJar's path has its version. Other files have the same date in every build, so a browser that
            // kept one could not tell that an upgrade has changed it.
            response.setHeader("Cache-Control", path.startsWith("/webjars/") ? "max-age=31536000" : "no-store");
        }
        if (path.startsWith("/clients/")) {
            // Pages of other origins import these modules. They hold code and no data.
            response.setHeader("Access-Control-Allow-Origin", "*");
        }
        chain.doFilter(request, response);
    }
}
