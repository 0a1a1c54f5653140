namespace HotPot.Exporters.Tables;

/// <summary>Every point pair votes, with its confidence, that its two ids are one landmark.</summary>
internal sealed class PointVotes
{
    private readonly Dictionary<(Id Left, Id Right), (int Count, double Weight)> votes = [];
    private readonly Dictionary<Id, int> leftTotals = [];
    private readonly Dictionary<Id, int> rightTotals = [];

    public void Add((Id Left, Id Right) pair, double confidence)
    {
        var (count, weight) = For(pair.Left, pair.Right);
        votes[pair] = (count + 1, weight + confidence);
        leftTotals[pair.Left] = leftTotals.GetValueOrDefault(pair.Left) + 1;
        rightTotals[pair.Right] = rightTotals.GetValueOrDefault(pair.Right) + 1;
    }

    public (int Count, double Weight) For(Id left, Id right) => votes.GetValueOrDefault((left, right));

    /// <summary>Of the votes of whichever of the two has more.</summary>
    public double ShareOf(Id left, Id right)
    {
        double total = Math.Max(leftTotals.GetValueOrDefault(left), rightTotals.GetValueOrDefault(right));
        return For(left, right).Count / total;
    }

    /// <summary>The strongest pairs are taken first, one-to-one. Their share stands as their probability.</summary>
    public List<LandmarkPair> Winners()
    {
        HashSet<Id> leftTaken = [];
        HashSet<Id> rightTaken = [];
        List<LandmarkPair> winners = [];
        foreach (var ((left, right), _) in votes.OrderByDescending(vote => vote.Value.Weight).ThenBy(vote => vote.Key))
        {
            if (leftTaken.Contains(left) || rightTaken.Contains(right))
                continue;
            leftTaken.Add(left);
            rightTaken.Add(right);
            winners.Add(new(left, right, ShareOf(left, right)));
        }

        return [.. winners.OrderBy(pair => pair.Left)];
    }
}
