package dev.pintle.config;

import dev.pintle.json.JsonNode;
import java.util.regex.Pattern;

/**
 * The section {@code Flexmonster}.
 *
 * @param version what the handshake answers; it selects the dialect that the client speaks
 * @param pageSize the most members, cells or rows in one answer
 */
public record FlexmonsterSettings(String version, int pageSize) {
    public static final int LARGEST_PAGE = 1_000_000;

    private static final Pattern VERSION = Pattern.compile("[0-9]{1,9}(\\.[0-9]{1,9}){2}");

    /** @throws PintleException with BAD_CONFIGURATION */
    public static FlexmonsterSettings read(Configuration configuration) {
        JsonNode section = configuration.sections().get("Flexmonster").allowOnly("Version", "PageSize");
        String version = section.get("Version").optionalText().orElse("2.9.0");
        if (!VERSION.matcher(version).matches()) {
            throw section.get("Version").error("must be three whole numbers with dots between them, such as 2.9.0.");
        }
        return new FlexmonsterSettings(version, (int) section.get("PageSize").integerOr(50_000, 1, LARGEST_PAGE));
    }
}
