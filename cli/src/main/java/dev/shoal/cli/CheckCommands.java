package dev.shoal.cli;

import java.util.Map;

/** The commands that test a model against its data. */
final class CheckCommands {
    private CheckCommands() {}

    static void register(Map<String, ShoalCommand> commands) {}
}
