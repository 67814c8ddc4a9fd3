namespace RenodeLcd.Avr;

/// <summary>Shares instructions out among regions, so that control seldom has to pass from one to another.</summary>
internal static class Clusters
{
    /// <summary>Those for the next region. Instructions are joined along their busiest edges first.</summary>
    public static List<Node> Busiest(List<Node> candidates, int most)
    {
        var (clusterAt, edges) = (new Dictionary<int, Cluster>(), new List<Edge>());
        var clusters = candidates.ConvertAll(node => clusterAt[node.Address] = new Cluster(node));
        foreach (var node in candidates)
        {
            AddEdge(node, node.Next);
            AddEdge(node, node.Target);
        }

        // Coarsely, so that a function's own edges come together, and before the calls to it.
        edges.Sort(static (left, right) => left.Rank != right.Rank ? right.Rank - left.Rank : left.Span - right.Span);
        foreach (var edge in edges)
        {
            var (from, to) = (clusterAt[edge.From], clusterAt[edge.To]);
            if (from != to && from.Nodes.Count + to.Nodes.Count <= most)
            {
                var (larger, smaller) = from.Nodes.Count >= to.Nodes.Count ? (from, to) : (to, from);
                smaller.Nodes.ForEach(node => clusterAt[node.Address] = larger);
                larger.TakeOver(smaller);
            }
        }

        var chosen = new List<Node>();
        clusters.Sort(static (left, right) => right.Executions.CompareTo(left.Executions));
        foreach (var cluster in clusters)
        {
            chosen.AddRange(chosen.Count + cluster.Nodes.Count <= most ? cluster.Nodes : []);
        }
        return chosen;

        void AddEdge(Node from, int to)
        {
            if (clusterAt.TryGetValue(to, out var target))
            {
                var rank = (int)long.Log2(Math.Min(from.Executions, target.Executions));
                edges.Add(new(from.Address, to, rank, Math.Abs(to - from.Address)));
            }
        }
    }

    private sealed record Edge(int From, int To, int Rank, int Span);

    private sealed class Cluster(Node first)
    {
        public List<Node> Nodes { get; } = [first];

        public long Executions { get; private set; } = first.Executions;

        public void TakeOver(Cluster other)
        {
            Nodes.AddRange(other.Nodes);
            other.Nodes.Clear();
            (Executions, other.Executions) = (Executions + other.Executions, 0);
        }
    }
}
