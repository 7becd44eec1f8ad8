package dev.shoal.report.document;

import java.util.List;

/**
 * One pair of axes. Later layers lie over earlier ones.
 *
 * @param note a line under the title, such as a test's result
 */
public record Panel(String title, String note, Axis x, Axis y, List<Layer> layers) {
    public Panel(String title, Axis x, Axis y, List<Layer> layers) {
        this(title, "", x, y, layers);
    }
}
