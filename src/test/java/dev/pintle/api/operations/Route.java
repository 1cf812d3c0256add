package dev.pintle.api.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.pintle.Pintle;
import dev.pintle.json.JsonNode;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A route that a container would find. Its path lacks /api. */
record Route(String verb, String path, Method method) {
    static final List<Route> ALL = find();

    private static List<Route> find() {
        List<Route> routes = new ArrayList<>();
        for (JavaClass found : new ClassFileImporter()
                .importUrl(Pintle.class.getProtectionDomain().getCodeSource().getLocation())) {
            if (found.isAnnotatedWith(Path.class)) {
                for (Method method : found.reflect().getMethods()) {
                    Path own = method.getAnnotation(Path.class);
                    String path = "/" + found.getAnnotationOfType(Path.class).value()
                            + (own == null ? "" : "/" + own.value());
                    List<HttpMethod> verbs = Stream.of(method.getAnnotations())
                            .map(Annotation::annotationType)
                            .map(type -> type.getAnnotation(HttpMethod.class))
                            .filter(Objects::nonNull)
                            .toList();
                    assertThat(own != null && verbs.isEmpty())
                            .as("%s hides routes behind a locator", method)
                            .isFalse();
                    verbs.forEach(verb -> routes.add(new Route(verb.value(), path, method)));
                }
            }
        }
        routes.sort(Comparator.comparing(Route::toString));
        return routes;
    }

    boolean takesJson() {
        return List.of(method.getParameterTypes()).contains(JsonNode.class);
    }

    @Override
    public String toString() {
        return verb + " " + path;
    }
}
