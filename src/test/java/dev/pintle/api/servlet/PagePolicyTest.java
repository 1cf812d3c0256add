package dev.pintle.api.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PagePolicyTest {
    @Test
    void pagesGetTheirOwnPolicyAndCannotBeFramed() throws Exception {
        Matcher meta = Pattern.compile("\"Content-Security-Policy\" content=\"([^\"]+)\"")
                .matcher(Files.readString(Path.of("main", "webapp", "index.html")));
        assertThat(meta.find()).isTrue();
        assertThat(meta.group(1)).startsWith("default-src 'none'").doesNotContain("unsafe", "*", ":");
        for (String path : new String[] {"/", "/index.html", "/app/logo.svg"}) {
            assertThat(headersFor(path))
                    .containsEntry("Content-Security-Policy", meta.group(1) + "; frame-ancestors 'none'");
        }
    }

    @Test
    void theApiIsLeftAlone() throws Exception {
        assertThat(headersFor("/api")).isEmpty();
    }

    private static Map<Object, Object> headersFor(String servletPath) throws Exception {
        Map<Object, Object> headers = new HashMap<>();
        AtomicBoolean passedOn = new AtomicBoolean();
        new PagePolicy()
                .doFilter(
                        fake(HttpServletRequest.class, (proxy, method, arguments) -> servletPath),
                        fake(HttpServletResponse.class, (proxy, method, given) -> headers.put(given[0], given[1])),
                        (request, response) -> passedOn.set(true));
        assertThat(passedOn).isTrue();
        return headers;
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
