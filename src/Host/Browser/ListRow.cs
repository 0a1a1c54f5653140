using HotPot.Host.Output;
using HotPot.Host.Store;

namespace HotPot.Host.Browser;

/// <summary>A run or a session in the list. A number that it does not have is NaN.</summary>
internal sealed record ListRow(string Id, DateTime StartedUtc, string Status, string Method, string Name)
{
    public StoredRun? Run { get; private init; }

    public SessionRecord? Session { get; private init; }

    public double Frames => Run?.FrameCount ?? double.NaN;

    public double Confidence =>
        Run is { } run && run.Record.Medians.Has(Figure.MedianConfidence)
            ? Math.Round(run.Record.Medians[Figure.MedianConfidence], 2)
            : double.NaN;

    /// <summary>What a filter searches beside the columns.</summary>
    public IEnumerable<string> HiddenTexts => Run is null ? [] : [.. Run.Settings.Values, Run.Note];

    public static ListRow Of(StoredRun run)
    {
        string method = $"{RunText.SolverOf(run)}/{RunText.CostOf(run)}";
        string name = run.Record.Session == "" ? run.Name : $"{run.Name} [{run.Record.Session}]";
        return new(run.Id, run.StartedUtc, run.Status, method, name) { Run = run };
    }

    public static ListRow Of(SessionRecord session) =>
        new(session.Id, session.StartedUtc, session.Status, "script", Path.GetFileName(session.Script))
        {
            Session = session,
        };
}
