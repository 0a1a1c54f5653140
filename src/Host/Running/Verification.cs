using HotPot.Host.Store;
using HotPot.Host.Store.Pages;

namespace HotPot.Host.Running;

/// <summary>The state of a run or a session.</summary>
/// <param name="Kind">"run" or "session".</param>
/// <param name="Losses">In words; none if it is whole.</param>
internal sealed record Verdict(string Kind, string Id, string Name, IReadOnlyList<string> Losses)
{
    /// <summary>False if its frames are of an older format.</summary>
    public bool HasChecksums { get; init; } = true;
}

/// <summary>Reads all of a database, to tell what is whole. It writes nothing.</summary>
internal sealed class Verification
{
    public Verification(Workspace workspace, CancellationToken cancel)
    {
        var database = workspace.Database;
        database.FoldsLog = false;
        if (!File.Exists(database.RealPath))
            throw new InputException("there is no such database", "Name it with --db.", database.Shown);
        Pages = database.Survey();
        foreach (var entry in RunEntry.AllIn(database))
            Verdicts.Add(Inspect(entry, workspace.Runs, cancel));
        foreach (var session in workspace.Sessions.All())
        {
            int lost = session.TableCount - workspace.Sessions.FindTables(session).Count;
            Verdicts.Add(new("session", session.Id, session.Script, lost > 0 ? [Text.Count(lost, "table")] : []));
        }

        var named = Runs.Select(own => own.Run.Record.Session).Where(id => id != "");
        foreach (string id in named.Except(Verdicts.Select(verdict => verdict.Id)).ToList())
            Verdicts.Add(new("session", id, "", ["its record and its tables"]));
        IsWhole =
            Pages.Damaged == 0 && !database.HasShownDamage && Verdicts.TrueForAll(verdict => verdict.Losses.Count == 0);
    }

    public PageSurvey Pages { get; }

    public List<Verdict> Verdicts { get; } = [];

    /// <summary>Those that still have their record.</summary>
    public List<RunInspection> Runs { get; } = [];

    public bool IsWhole { get; }

    private Verdict Inspect(RunEntry entry, RunStore runs, CancellationToken cancel)
    {
        var labels = entry.Labels ?? Labels.None;
        if (entry.Record is null)
            return new("run", entry.Id, labels.Name, ["its record, without which no frame can be read"]);
        var inspection = new RunInspection(
            runs.Open(entry.Record, labels),
            hasLabels: entry.Labels is not null,
            cancel
        );
        Runs.Add(inspection);
        return new("run", entry.Id, labels.Name, inspection.Losses) { HasChecksums = !inspection.HasOldFrames };
    }
}
