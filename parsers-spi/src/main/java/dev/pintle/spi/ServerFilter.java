package dev.pintle.spi;

import java.io.IOException;
import java.util.List;

/**
 * Computes include and exclude lists in code. List the class in {@code META-INF/services/dev.pintle.spi.ServerFilter}
 * and give it a public constructor without arguments.
 *
 * <p>Its rules hold in addition to the caller's roles, an administrator's included. They can narrow what the roles
 * allow and never widen it.
 *
 * <p><b>Threading.</b> One instance serves all requests, from many threads at once. It is asked on each request, for
 * each index that the request touches and the roles allow, so it should answer quickly.
 *
 * <p><b>Failure.</b> If it throws or returns null, or a rule names a field that the index lacks or a member of the
 * wrong type, the request is denied and the cause is logged.
 */
public interface ServerFilter {
    /** The rules that a row must all pass; none to leave the roles' result as it is. */
    List<MemberRule> rules(FilterRequest request) throws IOException;
}
