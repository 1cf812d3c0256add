package dev.pintle.api.operations;

/**
 * One real request to a route.
 *
 * @param route as {@link Route#toString} has it
 * @param address under /api
 * @param body null for none
 * @param sharp whether an administrator's answer must hold a canary
 */
record Probe(String route, String address, String body, boolean sharp) {
    String verb() {
        return route.substring(0, route.indexOf(' '));
    }

    boolean isConnector() {
        return route.contains(" /connectreport/");
    }

    boolean isAdmin() {
        return route.contains(" /admin/");
    }

    Probe withBody(String other) {
        return new Probe(route, address, other, sharp);
    }
}
