package dev.pintle.parser.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.spi.LoadReporter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class AdoTranslationTest {
    private final List<String> warnings = new ArrayList<>();

    private List<String> translate(String type, String text) throws IOException {
        LoadReporter reporter = new LoadReporter() {
            @Override
            public void warning(String message) {
                warnings.add(message);
            }
        };
        return AdoTranslation.translate(type, text, reporter).stream()
                .map(address -> address.url() + " " + new TreeMap<>(address.properties()))
                .toList();
    }

    @Test
    void postgreSql() throws IOException {
        assertThat(
                        translate(
                                "PostgreSQL",
                                " HOST = a.example,::1 ;port=6432;USER ID=me;Pwd= 'it''s; =' ;Database=my db?;SSL Mode=VerifyFull;;"))
                .containsExactly(
                        "jdbc:postgresql://a.example:6432,[::1]:6432/my+db%3F {password=it's; =, sslmode=verify-full, user=me}");
        assertThat(warnings).isEmpty();
    }

    @Test
    void eitherDriverServesTheMySqlFamily() throws IOException {
        String text = "Server=db.example;Port=3307;Uid=me;Pwd=\"a\"\"b\";Database=shop;SslMode=Required";
        String mysql = "jdbc:mysql://db.example:3307/ {dbname=shop, password=a\"b, sslMode=REQUIRED, user=me}";
        String mariadb = "jdbc:mariadb://db.example:3307/ {database=shop, password=a\"b, sslMode=trust, user=me}";
        assertThat(translate("mysql", text)).containsExactly(mysql, mariadb);
        assertThat(translate("mariadb", text)).containsExactly(mariadb, mysql);
    }

    @Test
    void sqlServer() throws IOException {
        assertThat(
                        translate(
                                "mssql",
                                "Server=tcp:db.example,1433;Initial Catalog=shop;Persist Security Info=False;User ID=me;"
                                        + "Password=p=1;MultipleActiveResultSets=False;Encrypt=True;TrustServerCertificate=False;Connection Timeout=30;"))
                .containsExactly(
                        "jdbc:sqlserver://db.example:1433 {databaseName=shop, encrypt=true, password=p=1, trustServerCertificate=false, user=me}");
        assertThat(translate("mssql", "Data Source=.\\EXPRESS;Integrated Security=SSPI"))
                .containsExactly(
                        "jdbc:sqlserver://localhost {encrypt=false, instanceName=EXPRESS, integratedSecurity=true}");
        assertThat(warnings).isEmpty();
    }

    @Test
    void oracle() throws IOException {
        String descriptor =
                "(DESCRIPTION=(ADDRESS=(PROTOCOL=TCP)(HOST=db.example)(PORT=1521))(CONNECT_DATA=(SERVICE_NAME=shop)))";
        for (String source : List.of(descriptor, "db.example:1521/shop")) {
            assertThat(translate("oracle", "Data Source=" + source + ";User Id=me;Password=p"))
                    .containsExactly("jdbc:oracle:thin:@" + source + " {password=p, user=me}");
        }
    }

    @Test
    void saysWhatItCannotTranslate() throws IOException {
        translate("mysql", "Server=db.example;Old Guids=true");
        assertThat(warnings).singleElement().asString().startsWith("Setting 2 ");
        assertThatThrownBy(() -> translate("mysql", "Server=db.example;CertificateFile=x"))
                .hasMessageContaining("concerns security");
        assertThatThrownBy(() -> translate("mysql", "Server=db.example;SslMode=Sometimes"))
                .hasMessageContaining("Required");
        assertThatThrownBy(() -> translate("mysql", "Server=db.example/x?y=1")).hasMessageContaining("host name");
        assertThatThrownBy(() -> translate("mysql", "Server=db.example;Port=x")).hasMessageContaining("Port");
        assertThatThrownBy(() -> translate("mysql", "Uid=me")).hasMessageContaining("names no server");
        assertThatThrownBy(() -> translate("db2", "Server=db.example")).hasMessageContaining("mssql");
    }
}
