package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.search.Segment;
import io.github.kinopax.core.internal.search.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One tree of a search, planted on the best plan so far. Dropping it reclaims every terminal node. */
final class Round {
    final CostTree tree;
    final CostRules rules;
    final CostToGo heuristic;

    /** The iteration in which the tree reached each size. It is kept only for a query that samples the tree. */
    private final NavigableMap<Integer, Integer> iterationOfSize = new TreeMap<>();

    Round(CostTree tree, CostRules rules, CostToGo heuristic) {
        this.heuristic = heuristic;
        this.tree = tree;
        this.rules = rules;
    }

    boolean hasRoom() {
        return tree.size() + rules.rollouts() <= rules.capacity();
    }

    /** Notes that the nodes which are new are those of an iteration of the query. */
    void date(int iteration) {
        iterationOfSize.putIfAbsent(tree.size(), iteration);
    }

    /** Returns the edges along a branch of the tree. */
    static List<Segment> segments(List<CostTree.Node> branch) {
        List<Segment> segments = new ArrayList<>();
        for (int i = 1; i < branch.size(); i++) {
            CostTree.Node node = branch.get(i);
            segments.add(new Segment(node.control(), node.steps(), node.state()));
        }
        return segments;
    }

    /** Returns up to this many edges, evenly spread, oldest first. */
    List<TreeEdge> sample(Frame frame, int edges) {
        List<TreeEdge> sample = new ArrayList<>();
        int[] indices = Tree.spread(tree.size(), edges);
        List<CostTree.Node> ends = tree.nodes(indices);
        List<CostTree.Node> starts =
                tree.nodes(ends.stream().mapToInt(CostTree.Node::parent).toArray());
        for (int i = 0; i < indices.length; i++) {
            Map.Entry<Integer, Integer> born = iterationOfSize.higherEntry(indices[i]);
            sample.add(new TreeEdge(
                    frame.toUser(starts.get(i).state(), 0),
                    frame.toUser(ends.get(i).state(), 0),
                    born == null ? 0 : born.getValue()));
        }
        return sample;
    }
}
