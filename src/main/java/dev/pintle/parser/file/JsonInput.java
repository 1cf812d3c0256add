package dev.pintle.parser.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.pintle.error.Messages;
import java.io.IOException;
import java.io.StringWriter;

/** Opens JSON files, and words their faults. */
final class JsonInput {
    static final int DEEPEST = 100;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxStringLength(Settings.LONGEST_CELL)
                    .build())
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private JsonInput() {}

    static JsonParser open(Source source, Survey survey) throws IOException {
        return FACTORY.createParser(TextReader.open(source, survey));
    }

    /** The failure with its place, if it is about the text. */
    static IOException explain(IOException failure, Source source, JsonParser parser) {
        String place = source.name + ", line " + parser.currentLocation().getLineNr();
        if (failure instanceof TextReader.BadBytes) {
            return new IOException(place + " " + failure.getMessage(), failure);
        } else if (failure instanceof StreamConstraintsException) {
            return new IOException(
                    place + " is over a limit: JSON may nest " + DEEPEST + " levels deep, a text may have "
                            + Texts.count(Settings.LONGEST_CELL, "character") + ", and a number 1,000.",
                    failure);
        } else if (failure instanceof JsonProcessingException syntax) {
            String reason = String.valueOf(syntax.getOriginalMessage());
            return new IOException(
                    failure instanceof JsonEOFException || reason.startsWith("Unexpected end-of-input")
                            ? place + ": the JSON breaks off. The file may be cut short, or still being written."
                            : place + ", column " + parser.currentLocation().getColumnNr() + " is not valid JSON: "
                                    + Messages.oneLine(
                                            reason.replaceFirst("(?s) \\((start marker|for \\w+ starting).*", ""))
                                    + ".",
                    failure);
        }
        return failure;
    }

    /** The current value as compact text. Numbers stay as they are written. */
    static String copy(JsonParser parser, int longest) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                if (token.isNumeric()) {
                    json.writeNumber(parser.getText());
                } else {
                    json.copyCurrentEvent(parser);
                }
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (text.getBuffer().length() > longest) {
                    throw new StreamConstraintsException("Too long");
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        return text.toString();
    }
}
