package dev.pintle.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "{} {}",
                "{\"a\": 1, \"a\": 2}",
                "[1,]",
                "1e999999999",
                "1e99999999999",
                "NaN",
                "\u0000\u0000\u0000"
            })
    void brokenJsonIsTheCallersFault(String text) {
        assertThatThrownBy(() -> Json.parseRequest(text))
                .isInstanceOfSatisfying(
                        PintleException.class,
                        failure -> assertThat(failure.code()).isEqualTo(ErrorCode.BAD_JSON));
    }

    @Test
    void endlessNestingIsRefused() {
        assertThatThrownBy(() -> Json.parseRequest("[".repeat(100_000))).hasMessageContaining("deeper than 500");
    }

    @Test
    void numbersStayExact() {
        assertThat(Json.parseRequest("[9007199254740993, 0.10, 1e3]")).hasToString("[9007199254740993,0.10,1000]");
    }

    @Test
    void swappedLettersAreOneSlip() {
        assertThatThrownBy(() -> Json.parseRequest("{\"Cots\": 1}").allowOnly("City", "Cost"))
                .hasMessageEndingWith("Did you mean \"Cost\"?");
    }

    @Test
    void aComplaintNamesItsPlace() {
        JsonNode node = Json.parseRequest("{\"a\": [{\"b c\": 1}]}")
                .get("a")
                .items()
                .get(0)
                .get("b c");
        assertThatThrownBy(node::text).hasMessage("The request: a[0].\"b c\" must be text.");
    }
}
