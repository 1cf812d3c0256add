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
            // Or a browser would guess an age, and keep a script from before an upgrade.
            response.setHeader("Cache-Control", "no-cache");
        }
        if (path.startsWith("/clients/")) {
            // Pages of other origins import these modules. They hold code and no data.
            response.setHeader("Access-Control-Allow-Origin", "*");
        }
        chain.doFilter(request, response);
    }
}
