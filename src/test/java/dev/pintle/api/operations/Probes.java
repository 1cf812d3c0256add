package dev.pintle.api.operations;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Requests for every route, most of which reach for what the role "us" may not see. Bodies have ' for ", and $Name for
 * a reference to a field.
 */
final class Probes {
    private static final String SUM = "'values':[{'field':$Amount,'func':'sum'}]";
    private static final String MEASURES = "'measures':[{'uniqueName':'Amount','aggregation':'sum'}]";
    private static final String VALUES = "'valueCols':[{'id':'Amount','field':'Amount','aggFunc':'sum'}]";
    private static final String BOTH = "['US','CanaryLand']";
    private static final String CONNECTOR = "/connectreport/{key}/";

    /** The second is hidden. An error that suggests the nearest name would give away the third's. */
    private static final List<String> FIELDS = List.of("Product", "CanaryField", "CanaryFiel");

    static final List<Probe> ALL = new Probes().probes;

    private final List<Probe> probes = new ArrayList<>();

    private Probes() {
        general();
        for (String index : List.of("sales", "CanaryIndex")) {
            sharp("GET /indexes/{index}", index, null);
            sharp("GET /indexes/{index}/cube", index, null);
            sharp("GET /ag-grid/{index}/columns", index, null);
            for (String field : index.equals("sales") ? FIELDS : List.of("Product")) {
                flexmonster(index, field);
                agGrid(index, field);
                pivot(index, field);
                connectReport(index, field);
            }
        }
        widening();
        reports();
        administration();
    }

    private void general() {
        for (String path : List.of("/health", "/health/live", "/health/ready", "/openapi.json", "/sign-in", "/me")) {
            plain("GET " + path, "", null);
        }
        plain("POST /sign-in", "", "{'name':'mara','password':'SECRET-password'}");
        plain("POST /flexmonster/handshake", "", "{'type':'handshake','version':'2.9.0'}");
        sharp("GET /indexes", "", null);
        sharp("POST /flexmonster/fields", "", "{'type':'fields','index':'sales'}");
        sharp("POST /flexmonster/fields", "", "{'type':'fields','index':'CanaryIndex'}");
        sharp("POST " + CONNECTOR + "getMetadata", "", "{}");
        sharp("POST /indexes/{index}/formula", "sales", "{'formula':'count(\\'CanaryFiel\\')'}");
        sharp("POST /indexes/{index}/records", "sales", "{'search':'canary'}");
        for (String format : List.of("json", "mapped", "csv")) {
            sharp("GET /indexes/{index}/records?format=" + format, "sales", null);
        }
        for (String format : List.of("csv", "xlsx")) {
            sharp("GET /indexes/{index}/export?format=" + format, "sales", null);
        }
        for (String chart : List.of("products", "byField", "byIndex")) {
            sharp("GET " + CONNECTOR + "loadVisualization?vizId=" + chart, "", null);
        }
    }

    private void flexmonster(String index, String field) {
        String start = "{'index':'" + index + "',";
        for (String query : List.of(
                "{'aggs':{" + SUM + ",'by':{'rows':[$Region],'cols':[$" + field + "]}}}",
                "{'fields':[$" + field + ",$Amount],'aggs':{" + SUM + "},'limit':10}")) {
            sharp("POST /flexmonster/select", "", start + "'query':" + query + "}");
        }
        sharp("POST /flexmonster/members", "", start + "'field':$" + field + "}");
        sharp("POST /flexmonster", "", start + "'type':'members','field':$" + field + "}");
    }

    private void agGrid(String index, String field) {
        String column = "[{'id':'" + field + "','field':'" + field + "'}]";
        for (String request : List.of(
                "'sortModel':[{'colId':'" + field + "','sort':'desc'}],'startRow':0,'endRow':10",
                "'needsGrandTotal':true,'rowGroupCols':" + column,
                "'pivotMode':true,'pivotCols':" + column)) {
            sharp("POST /ag-grid/{index}/rows", index, "{" + request + "," + VALUES + "}");
        }
        sharp("POST /ag-grid/{index}/values", index, "{'colId':'" + field + "'}");
        String all = "{'selectionState':{'selectAll':true,'toggledNodes':[]},'onlyFiltered':false,";
        sharp("POST /ag-grid/{index}/selection", index, all + VALUES + "}");
        sharp("POST /ag-grid/{index}/selection", index, all + "'format':'csv','columns':['" + field + "']}");
    }

    private void pivot(String index, String field) {
        String slice = "'slice':{'rows':[$Region],'columns':[$" + field + "]," + MEASURES + "}";
        sharp("POST /indexes/{index}/pivot", index, "{" + slice + "}");
        sharp("POST /indexes/{index}/members", index, "$" + field);
        sharp("POST /indexes/{index}/records", index, "{'fields':['" + field + "'],'sort':[$" + field + "]}");
        sharp("POST /indexes/{index}/export", index, "{'format':'csv'," + slice + "}");
        sharp("POST /indexes/{index}/export", index, "{'format':'xlsx'," + slice + "}");
    }

    private void connectReport(String index, String field) {
        String named = "{'fieldDef':'" + index + "." + field + "'}";
        sharp("POST " + CONNECTOR + "getFieldValues", "", "{'options':{'field':" + named + "}}");
        sharp(
                "POST " + CONNECTOR + "getTable",
                "",
                "{'options':{'fields':[" + named + ",{'fieldDef':'Sum(" + index
                        + ".Amount)','totalsFunction':'Sum'}]}}");
    }

    /** Each protocol's ways to ask for "US or the hidden region", and to filter, rank or calculate by hidden things. */
    private void widening() {
        for (String filter : List.of(
                "[{'field':$Region,'include':[{'member':'US'},{'member':'CanaryLand'}]}]",
                "[{'field':$Region,'exclude':[{'member':'US'}]}]",
                "{'type':'or','value':[{'field':$Region,'include':['US']},{'field':$Region,'query':{'begin':'c'}}]}",
                "[{'field':$Product,'query':{'top':1},'value':{'field':$Amount,'func':'sum'}}]",
                "[{'field':$CanaryField,'query':{'contain':'a'}}]")) {
            sharp(
                    "POST /flexmonster/select",
                    "",
                    "{'index':'sales','query':{'aggs':{" + SUM + ",'by':{'rows':[$Product]}},'filter':" + filter
                            + "}}");
            sharp("POST /flexmonster/members", "", "{'index':'sales','field':$Product,'filter':" + filter + "}");
        }
        String conditions = "'conditions':[{'filterType':'text','colId':'Region','type':'equals','filter':'US'},"
                + "{'filterType':'text','colId':'Region','type':'notBlank'}]";
        for (String model : List.of(
                "{'Region':{'filterType':'set','values':" + BOTH + "}}",
                "{'Region':{'filterType':'text','operator':'OR'," + conditions.replace("'colId':'Region',", "") + "}}",
                "{'filterType':'join','type':'OR'," + conditions + "}",
                "{'CanaryField':{'filterType':'text','type':'contains','filter':'a'}}")) {
            sharp("POST /ag-grid/{index}/rows", "sales", "{'filterModel':" + model + "}");
            sharp("POST /ag-grid/{index}/values", "sales", "{'colId':'Product','filterModel':" + model + "}");
        }
        sharp(
                "POST /ag-grid/{index}/rows",
                "sales",
                "{'rowGroupCols':[{'id':'Region','field':'Region'}],'groupKeys':['CanaryLand']}");
        sharp(
                "POST /ag-grid/{index}/values",
                "sales",
                "{'colId':'Alias','columnOptions':{'Alias':{'field':'CanaryField'}}}");
        for (String filter : List.of(
                "{'uniqueName':'Region','filter':{'members':" + BOTH + "}}",
                "{'uniqueName':'Region','filter':{'members':['region.[us]'],'negation':true}}",
                "{'uniqueName':'Region','filter':{'type':'top','quantity':1,'measure':{'uniqueName':'Amount'}}}",
                "{'uniqueName':'CanaryField','filter':{'query':{'contain':'a'}}}")) {
            String filters = "'filters':[" + filter + "]}";
            sharp("POST /indexes/{index}/pivot", "sales", "{'slice':{'rows':[$Product]," + MEASURES + "}," + filters);
            sharp("POST /indexes/{index}/members", "sales", "{'uniqueName':'Product'," + filters);
            sharp("POST /indexes/{index}/export", "sales", "{'format':'xlsx'," + filters);
        }
        for (String measure : List.of(
                "{'uniqueName':'Amount','aggregation':'percent'}",
                "{'uniqueName':'F','formula':'distinctcount(\\'CanaryField\\')'}",
                "$CanaryMeasure")) {
            sharp("POST /indexes/{index}/pivot", "sales", "{'slice':{'rows':[$Product],'measures':[" + measure + "]}}");
        }
        sharp("POST /indexes/{index}/records", "sales", "{'slice':{'rows':[$Region]},'cell':{'row':[['CanaryLand']]}}");
        for (String selection : List.of(
                "[{'fieldDef':'sales.Region','fieldValues':[{'text':'US'},{'text':'CanaryLand'}]}]",
                "[{'fieldDef':'sales.Region','selectAll':true,'fieldValues':[]}]",
                "[{'fieldDef':'sales.CanaryField','fieldValues':[{'text':'CanaryTwo'}]}]")) {
            sharp(
                    "POST " + CONNECTOR + "getTable",
                    "",
                    "{'options':{'fields':[{'fieldDef':'sales.Product'}],'selections':" + selection + "}}");
            sharp(
                    "GET " + CONNECTOR + "loadVisualization?vizId=products&selections="
                            + URLEncoder.encode(json(selection), StandardCharsets.UTF_8),
                    "",
                    null);
        }
    }

    private void reports() {
        String report = "{'name':'Mine','index':'sales','definition':{'slice':{'rows':[$Product]}}}";
        sharp("GET /reports", "", null);
        sharp("GET /reports?all=true", "", null);
        for (String id : List.of("{reportOnIndex}", "{reportOnField}")) {
            sharp("GET /reports/{id}", id, null);
        }
        plain("POST /reports", "", report);
        plain("POST /reports", "", report.replace("sales", "CanaryIndex"));
        plain("PUT /reports/{id}", "{reportOnField}", report);
        plain("DELETE /reports/{id}", "{reportOnIndex}", null);
    }

    /** In an order in which each succeeds. */
    private void administration() {
        for (String path : List.of("indexes", "roles", "metrics")) {
            sharp("GET /admin/" + path, "", null);
        }
        for (String path : List.of("users", "tokens", "parsers", "audit")) {
            plain("GET /admin/" + path, "", null);
        }
        sharp("GET /admin/indexes/{index}", "sales", null);
        sharp("GET /admin/roles/{name}", "us", null);
        plain(
                "PUT /admin/roles/{name}",
                "new",
                "{'Indexes':{'sales':{'Filters':[{'Field':'Region','Include':['US']}],'HiddenFields':['Amount']}}}");
        plain(
                "PUT /admin/users/{name}",
                "new",
                "{'password':'SECRET-new-password','roles':['us'],'attributes':{'a':['b']}}");
        plain("POST /admin/tokens", "", "{'name':'new','roles':['us'],'expires':'2999-01-01T00:00:00Z'}");
        for (String shelf : List.of("tokens", "users", "roles")) {
            plain("DELETE /admin/" + shelf + "/{name}", "new", null);
        }
        String definition = "'type':'csv','settings':{'Path':'data/sales.csv'}}";
        plain("POST /admin/uploads?name=new.csv", "", "N\n1\n");
        sharp("POST /admin/preview", "", "{'rows':9," + definition);
        plain("POST /admin/indexes", "", "{'name':'new'," + definition);
        plain("PUT /admin/indexes/{index}", "new", "{" + definition);
        plain("POST /admin/indexes/{index}/reload?wait=true", "new", null);
        plain("POST /admin/indexes/{index}/cancel", "new", null);
        plain("DELETE /admin/indexes/{index}", "new", null);
        plain("POST /admin/parsers/rescan?wait=true", "", null);
    }

    private void sharp(String request, String name, String body) {
        probes.add(probe(request, name, body, true));
    }

    private void plain(String request, String name, String body) {
        probes.add(probe(request, name, body, false));
    }

    /** @param name takes the place of the path's parameter */
    private static Probe probe(String request, String name, String body, boolean sharp) {
        String address = request.substring(request.indexOf(' ') + 1).replaceFirst("\\{(index|name|id)}", name);
        return new Probe(request.replaceFirst("\\?.*", ""), address, body == null ? null : json(body), sharp);
    }

    static String json(String text) {
        return text.replaceAll("\\$(\\w+)", "{'uniqueName':'$1'}").replace('\'', '"');
    }
}
