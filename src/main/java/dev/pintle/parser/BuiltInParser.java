package dev.pintle.parser;

import dev.pintle.spi.Parser;
import java.util.Set;

/** A parser that ships in the WAR. Its keys are known, so that a misspelt one stops start-up. */
public interface BuiltInParser extends Parser {
    /** The keys of its sources and indexes, beyond {@link IndexDefinition#COMMON_KEYS}. */
    Set<String> optionKeys();
}
