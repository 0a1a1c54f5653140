namespace HotPot.Exporters.Tables;

/// <summary>
/// The tables that the run learned, with how often each entry was used. Without any, its point pairs vote on one.
/// </summary>
public sealed class ConventionsExporter : IExporter
{
    public string Name => "conventions";

    public string Description => "Which landmark of one convention is which of the other, as --conventions reads it";

    public IReadOnlyList<string> Extensions => [".conventions.csv"];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        if (job.Run.Cameras.Cameras.Count > 2)
        {
            WriteCameras(job.Run, output);
            return;
        }

        var learned = job.Run.Lesson?.Tables ?? [];
        var votes = Count(job.Run, learned);
        var tables = learned.Count > 0 ? learned : [new LandmarkTable("1", votes[0].Winners())];
        using var rows = new CsvRows(output, "left_point,right_point,votes,share,mean_confidence,table,probability");
        foreach (var (table, own) in tables.Zip(votes))
        {
            foreach (var (left, right, probability) in table.Pairs)
            {
                var (count, weight) = own.For(left, right);
                rows.Name(left).Name(right).Whole(count).Add(own.ShareOf(left, right)).Add(weight / count);
                rows.Name(Id.Parse(table.Name)).Add(probability).End();
            }
        }
    }

    private static void WriteCameras(Run run, Stream output)
    {
        if (run.Lesson?.Landmarks is not { Count: > 0 } entries)
            throw new InputException(
                $"run {run.Id} learned no landmarks for all its cameras",
                "Use the default solver, on detectors whose ids last."
            );
        using var rows = new CsvRows(output, "camera,point,landmark,table,probability");
        foreach (var (camera, point, table, landmark, probability) in entries)
            rows.Text(camera).Name(point).Name(landmark).Text(table).Add(probability).End();
    }

    // The points of an object pair count for the table that has most of them.
    private static PointVotes[] Count(Run run, IReadOnlyList<LandmarkTable> tables)
    {
        var entries = tables.Select(table => table.Pairs.Select(pair => (pair.Left, pair.Right)).ToHashSet()).ToList();
        PointVotes[] votes = [.. Enumerable.Range(0, Math.Max(1, tables.Count)).Select(_ => new PointVotes())];
        foreach (var frame in run.Frames())
        {
            (Id Left, Id Right) IdsOf(PointMatch match) => (frame.Left[match.Left].Id, frame.Right[match.Right].Id);
            foreach (var matches in frame.Points.GroupBy(frame.ObjectOf))
            {
                int Known(int table) => matches.Select(IdsOf).Count(entries[table].Contains);
                int best = tables.Count < 2 ? 0 : Enumerable.Range(0, tables.Count).MaxBy(Known);
                foreach (var match in matches)
                    votes[best].Add(IdsOf(match), match.Confidence);
            }
        }

        return votes;
    }
}
