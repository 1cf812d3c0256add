package dev.pintle.query;

import java.util.List;

/**
 * The answer to a {@link GroupQuery}.
 *
 * @param list the groups in the window
 * @param total how many there are without the window
 */
public record Groups(List<Group> list, long total) {
    public Groups {
        list = List.copyOf(list);
    }
}
