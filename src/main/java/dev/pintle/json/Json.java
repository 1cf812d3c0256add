package dev.pintle.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses and writes JSON. Numbers are read exactly, and a key that stands twice is an error. */
public final class Json {
    private static final int DEEPEST = 500;
    private static final int LARGEST_EXPONENT = 400;

    private static final JsonFactory STRICT = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            // An answer that breaks off must not be closed into a document that looks whole.
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();
    private static final JsonFactory LENIENT = STRICT.rebuild()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private Json() {}

    /** A request body: strict JSON whose keys respect case. */
    public static JsonNode parseRequest(byte[] bytes) {
        return parse(
                STRICT, bytes, new JsonNode.Origin("The request", ErrorCode.BAD_REQUEST, false), ErrorCode.BAD_JSON);
    }

    public static JsonNode parseRequest(String text) {
        return parseRequest(text.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Settings that a person wrote. Keys ignore case, and comments, trailing commas, a byte-order mark and quoted
     * numbers are allowed.
     *
     * @param name what errors call the document, such as its file
     */
    public static JsonNode parseSettings(String name, byte[] bytes) {
        ErrorCode code = ErrorCode.BAD_CONFIGURATION;
        return parse(LENIENT, bytes, new JsonNode.Origin(name, code, true), code);
    }

    public static JsonNode parseSettings(String name, String text) {
        return parseSettings(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A UTF-8 generator. Closing it flushes the stream and leaves it open. */
    public static JsonGenerator generator(OutputStream output) throws IOException {
        return STRICT.createGenerator(output);
    }

    /** The JSON text of a value that {@link #write} takes. */
    public static String text(@Nullable Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = STRICT.createGenerator(text)) {
            write(json, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /**
     * Writes null, text, a number, a truth value, a node, or a map or collection of those. A number that is not finite
     * is written as null, and a date, time or enum constant as its usual text.
     */
    public static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            json.writeNull();
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else if (value instanceof JsonNode node) {
            write(json, node.value());
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(String.valueOf(entry.getKey()));
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof LocalDateTime time) {
            json.writeString(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
        } else if (value instanceof LocalDate || value instanceof Instant || value instanceof Enum) {
            json.writeString(value.toString());
        } else {
            throw new IllegalArgumentException("No JSON form for " + value.getClass());
        }
    }

    private static JsonNode parse(JsonFactory factory, byte[] bytes, JsonNode.Origin origin, ErrorCode code) {
        try (JsonParser parser = factory.createParser(bytes)) {
            if (parser.nextToken() == null) {
                throw new PintleException(code, origin.name() + " is empty. It must be JSON.");
            }
            Object value = read(parser);
            if (parser.nextToken() != null) {
                throw new PintleException(
                        code, origin.name() + " goes on after its JSON ends" + at(parser.currentTokenLocation()) + ".");
            }
            return new JsonNode(origin, value);
        } catch (StreamConstraintsException | NumberFormatException e) {
            throw new PintleException(
                    code,
                    origin.name() + " nests deeper than " + DEEPEST
                            + " levels, or has a number or text of absurd size.",
                    e);
        } catch (JsonProcessingException e) {
            throw new PintleException(
                    code, origin.name() + " is not valid JSON" + at(e.getLocation()) + ": " + reason(e) + ".");
        } catch (IOException e) {
            throw new PintleException(code, origin.name() + " is not JSON in a Unicode encoding.", e);
        }
    }

    private static String reason(JsonProcessingException failure) {
        String reason = String.valueOf(failure.getOriginalMessage());
        // The token may be a secret that was left unquoted.
        return reason.startsWith("Unrecognized token")
                ? "a word without quotes"
                : Messages.oneLine(reason.replaceFirst("(?s) \\((start marker|for \\w+ starting).*", ""));
    }

    private static String at(@Nullable JsonLocation place) {
        return place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
    }

    private static @Nullable Object read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String key = parser.currentName();
                    parser.nextToken();
                    map.put(key, read(parser));
                }
                yield Collections.unmodifiableMap(map);
            }
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(parser));
                }
                yield Collections.unmodifiableList(list);
            }
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
                BigDecimal number = parser.getDecimalValue();
                // Arithmetic on 1e999999999 would take the server's memory.
                if (Math.abs((long) number.scale()) > LARGEST_EXPONENT) {
                    throw new NumberFormatException();
                }
                yield number;
            }
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            default -> null;
        };
    }
}
