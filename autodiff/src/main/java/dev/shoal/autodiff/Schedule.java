package dev.shoal.autodiff;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Orders instructions into batches of one shape. The interpreter then dispatches once a batch, and the processor
 * overlaps the instructions within it. The next batch is always the one that holds the head of the longest chain of
 * dependent instructions, which leaves the others time to pile up.
 */
final class Schedule {
    private final @Nullable Node[] nodes;
    private final int[][] users;
    private final int[] waitingFor;
    private final int[] height;
    private final Map<Shape, Batch> ready = new LinkedHashMap<>();

    private Schedule(@Nullable Node[] nodes) {
        this.nodes = nodes;
        waitingFor = new int[nodes.length];
        height = new int[nodes.length];
        users = new int[nodes.length][];
        int[] userCount = new int[nodes.length];
        for (int id = nodes.length - 1; id >= 0; id--) {
            users[id] = new int[userCount[id]];
            if (nodes[id] != null) {
                waitingFor[id] = node(id).args.length;
                for (int arg : node(id).args) {
                    userCount[arg]++;
                    height[arg] = Math.max(height[arg], height[id] + 1);
                }
            }
        }
        for (int id = nodes.length - 1; id >= 0; id--) {
            if (nodes[id] != null) {
                for (int arg : node(id).args) {
                    users[arg][--userCount[arg]] = id;
                }
            }
        }
    }

    /** The positions of all nodes but inputs and constants, batch by batch, each after its arguments. */
    static List<List<Integer>> batches(@Nullable Node[] nodes) {
        Schedule schedule = new Schedule(nodes);
        for (int id = 0; id < nodes.length; id++) {
            if (nodes[id] != null && schedule.node(id).args.length == 0) {
                schedule.finish(id);
            }
        }
        List<List<Integer>> batches = new ArrayList<>();
        while (!schedule.ready.isEmpty()) {
            batches.add(schedule.next());
        }
        return batches;
    }

    private List<Integer> next() {
        Batch tallest = ready.values().iterator().next();
        for (Batch batch : ready.values()) {
            tallest = batch.height > tallest.height ? batch : tallest;
        }
        // The list grows while it is walked: a kernel runs in order, so a batch may hold its own members' users.
        for (int i = 0; i < tallest.members.size(); i++) {
            finish(tallest.members.get(i));
        }
        ready.remove(shape(tallest.members.get(0)));
        return tallest.members;
    }

    private void finish(int id) {
        for (int user : users[id]) {
            if (--waitingFor[user] == 0) {
                Batch batch = ready.computeIfAbsent(shape(user), shape -> new Batch());
                batch.members.add(user);
                batch.height = Math.max(batch.height, height[user]);
            }
        }
    }

    private Node node(int id) {
        return Objects.requireNonNull(nodes[id]);
    }

    private Shape shape(int id) {
        return new Shape(node(id).op, node(id).variant());
    }

    private record Shape(Op op, int variant) {}

    private static final class Batch {
        final List<Integer> members = new ArrayList<>();
        int height;
    }
}
