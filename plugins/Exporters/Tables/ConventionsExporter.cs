using System.Runtime.InteropServices;

namespace HotPot.Exporters.Tables;

/// <summary>
/// Every point pair of the run votes, with its confidence, that its two ids are one landmark. The strongest pairs are
/// taken first, one-to-one.
/// </summary>
public sealed class ConventionsExporter : IExporter
{
    public string Name => "conventions";

    public string Description => "Which landmark of one convention is which of the other, voted over the run";

    public IReadOnlyList<string> Extensions => [".conventions.csv"];

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        var votes = new Dictionary<(Id Left, Id Right), (int Count, double Weight)>();
        Dictionary<Id, int> leftTotals = [];
        Dictionary<Id, int> rightTotals = [];
        foreach (var frame in job.Run.Frames())
        {
            foreach (var match in frame.Points)
            {
                var left = frame.Left[match.Left].Id;
                var right = frame.Right[match.Right].Id;
                ref var vote = ref CollectionsMarshal.GetValueRefOrAddDefault(votes, (left, right), out _);
                vote = (vote.Count + 1, vote.Weight + match.Confidence);
                leftTotals[left] = leftTotals.GetValueOrDefault(left) + 1;
                rightTotals[right] = rightTotals.GetValueOrDefault(right) + 1;
            }
        }

        HashSet<Id> leftTaken = [];
        HashSet<Id> rightTaken = [];
        List<(Id Left, Id Right)> winners = [];
        foreach (var (pair, _) in votes.OrderByDescending(vote => vote.Value.Weight).ThenBy(vote => vote.Key))
        {
            if (leftTaken.Contains(pair.Left) || rightTaken.Contains(pair.Right))
                continue;
            leftTaken.Add(pair.Left);
            rightTaken.Add(pair.Right);
            winners.Add(pair);
        }

        using var rows = new CsvRows(output, "left_point,right_point,votes,share,mean_confidence");
        foreach (var (left, right) in winners.Order())
        {
            var (count, weight) = votes[(left, right)];
            double share = (double)count / Math.Max(leftTotals[left], rightTotals[right]);
            rows.Name(left).Name(right).Whole(count).Add(share).Add(weight / count).End();
        }
    }
}
