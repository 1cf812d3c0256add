package dev.pintle.api.connectreport;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unless a test says otherwise, the expected texts are what numeral.js and Luxon print. */
class FormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1234567.891|0,0|1,234,568
            1234.5|$0,0.00|$1,234.50
            -1234.5|$0,0.00|-$1,234.50
            -1234.5|($0,0.00)|($1,234.50)
            1234.5|($0,0.00)|$1,234.50
            1001|$ 0,0[.]00|$ 1,001
            1000.234|0,0[.]00 $|1,000.23 $
            0.1234|0.0%|12.3%
            -0.43|(0.00 %)|(43.00 %)
            12|+0,0|+12
            -12|+0,0|-12
            -12|0.0-|12.0-
            0.23|.00|.23
            1.5|0.0[000]|1.5
            2|0.[00]|2
            7|000|007
            1.005|0.00|1.01
            -0.001|0.00|0.00
            1230974|0.0a|1.2m
            1460|0 a|1 k
            999999|0a|1m
            1460000|0,0ak|1,460k
            -1230974|($0.00 a)|($1.23 m)
            2048|0 ib|2 KiB
            7884486213|0.00b|7.88GB
            112|0o|112th
            23|0o|23rd
            12398734.202|0.00e+0|1.24e+7
            0.000123987|0.000e+0|1.240e-4
            63846|00:00:00|17:44:06
            0.0125|0 BPS|125 BPS
            1234.5|#,##0.00|1,234.50
            1234.5|''|1,235
            """)
    void numbers(BigDecimal value, String pattern, String expected) {
        assertThat(NumberPattern.of(pattern).format(value)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9007199254740993.25|0,0.00|9,007,199,254,740,993.25|9007199254740993.25
            -2.5|0|-3|-3
            -1234.5|\u20ac0,0.00|-\u20ac1,234.50|-1234.5
            1234.5|0,0.00 EUR|1,234.50 EUR|1234.5
            1234.5|CHF 0,0.00|CHF 1,234.50|1234.5
            12.5|0.0 kg|12.5 kg|12.5
            9999|0.0e+0|1.0e+4|10000
            1536|0.0ib|1.5KiB|1536
            """)
    void numbersBeyondNumeralJs(BigDecimal value, String pattern, String expected, BigDecimal shown) {
        assertThat(NumberPattern.of(pattern).format(value)).isEqualTo(expected);
        assertThat(NumberPattern.read(expected).orElseGet(() -> new BigDecimal(expected)))
                .isEqualByComparingTo(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DATE_SHORT|3/5/2024
            DATE_MED|Mar 5, 2024
            DATE_MED_WITH_WEEKDAY|Tue, Mar 5, 2024
            DATE_FULL|March 5, 2024
            DATE_HUGE|Tuesday, March 5, 2024
            TIME_SIMPLE|2:07 PM
            TIME_WITH_SECONDS|2:07:09 PM
            TIME_WITH_SHORT_OFFSET|2:07:09 PM EST
            TIME_WITH_LONG_OFFSET|2:07:09 PM Eastern Standard Time
            TIME_24_SIMPLE|14:07
            TIME_24_WITH_SECONDS|14:07:09
            TIME_24_WITH_SHORT_OFFSET|14:07:09 EST
            TIME_24_WITH_LONG_OFFSET|14:07:09 Eastern Standard Time
            DATETIME_SHORT|3/5/2024, 2:07 PM
            DATETIME_SHORT_WITH_SECONDS|3/5/2024, 2:07:09 PM
            DATETIME_MED|Mar 5, 2024, 2:07 PM
            DATETIME_MED_WITH_SECONDS|Mar 5, 2024, 2:07:09 PM
            DATETIME_MED_WITH_WEEKDAY|Tue, Mar 5, 2024, 2:07 PM
            DATETIME_FULL|March 5, 2024 at 2:07 PM EST
            DATETIME_FULL_WITH_SECONDS|March 5, 2024 at 2:07:09 PM EST
            DATETIME_HUGE|Tuesday, March 5, 2024 at 2:07 PM Eastern Standard Time
            DATETIME_HUGE_WITH_SECONDS|Tuesday, March 5, 2024 at 2:07:09 PM Eastern Standard Time
            """)
    void dates(String preset, String expected) {
        assertThat(DatePreset.named(preset)
                        .format(LocalDateTime.parse("2024-03-05T14:07:09"), ZoneId.of("America/New_York")))
                .isEqualTo(expected);
    }
}
