package dev.pintle.api.connectreport;

import dev.pintle.api.http.ErrorStyle;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The page that draws a chart, or reports why it cannot. The chart travels in it as inert JSON. */
public final class ChartPage implements ErrorStyle.Writer {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
            + " img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    // The addresses are relative, since the application may have a context path.
    private static final String START = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="referrer" content="no-referrer">
            <title>Chart</title>
            <link rel="icon" href="../../../connectreport/bar.svg">
            <link rel="stylesheet" href="../../../connectreport/chart.css">
            <script defer src="../../../webjars/echarts/5.3.1/dist/echarts.min.js"></script>
            <script type="module" src="../../../connectreport/chart.js"></script>
            </head>
            <body>
            <main id="chart"></main>
            <script type="application/json" id="content">""";

    private static final String END = "</script>\n</body>\n</html>\n";

    @Override
    public Response write(PintleException failure) {
        if (failure instanceof Gate.WrongKeyException) {
            return new ConnectorErrors().write(failure);
        }
        Map<String, Object> error = Map.of(
                "code",
                failure.code(),
                "message",
                failure.getMessage(),
                "disableRetry",
                ConnectorErrors.recurs(failure));
        return of(failure.code().status(), Map.of("error", error));
    }

    static Response of(int status, Map<String, Object> content) {
        // With no "<" in it, no text can end the element or open a comment.
        String json = Json.text(content).replace("<", "\\u003c");
        return Response.status(status)
                .type("text/html;charset=UTF-8")
                .header("Content-Security-Policy", POLICY)
                // The page's address holds the key.
                .header("Referrer-Policy", "no-referrer")
                .entity((START + json + END).getBytes(StandardCharsets.UTF_8))
                .build();
    }
}
