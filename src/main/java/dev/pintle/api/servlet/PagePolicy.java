package dev.pintle.api.servlet;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Keeps the built-in pages from loading anything of another origin, and from being framed. */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class PagePolicy extends HttpFilter {
    private static final long serialVersionUID = 1;

    /** index.html repeats this in a meta element, which cannot hold frame-ancestors. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        // The API's chart page is made to be framed, and has its own policy.
        if (!request.getServletPath().equals("/api")) {
            response.setHeader("Content-Security-Policy", POLICY);
            response.setHeader("Referrer-Policy", "no-referrer");
        }
        chain.doFilter(request, response);
    }
}
