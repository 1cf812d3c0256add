package dev.pintle.api.servlet;

import dev.pintle.error.ErrorCode;
import dev.pintle.json.Json;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** Takes the place of the container's error pages, which are HTML and may show a stack trace. See web.xml. */
@WebServlet("/WEB-INF/error")
public class ErrorPage extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        int status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer given ? given : 404;
        response.setStatus(status);
        response.setContentType("application/json");
        response.getOutputStream().write(body(status).getBytes(StandardCharsets.UTF_8));
    }

    private static String body(int status) {
        return switch (status) {
            case 401 -> body(ErrorCode.UNAUTHENTICATED, "The application server did not accept the credentials.");
            case 403 -> body(ErrorCode.FORBIDDEN, "The application server does not allow this request.");
            case 404 -> body(ErrorCode.NOT_FOUND, "There is no such page. The routes are under /api.");
            case 405 -> body(ErrorCode.METHOD_NOT_ALLOWED, "Pages take only GET. The routes are under /api.");
            default ->
                status < 500
                        ? body(
                                ErrorCode.BAD_REQUEST,
                                "The request's address or headers cannot be read. Check Content-Type and Accept.")
                        : body(ErrorCode.INTERNAL, "The request failed. The server's log has the cause.");
        };
    }

    private static String body(ErrorCode code, String message) {
        return Json.text(new TreeMap<>(Map.of("code", code, "message", message)));
    }
}
