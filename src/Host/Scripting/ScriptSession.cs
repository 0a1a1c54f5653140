using HotPot.Host.Checking;
using HotPot.Host.Output;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Scripting;

/// <summary>The running script: what it has made so far is stored as it goes.</summary>
internal sealed class ScriptSession : IDisposable
{
    private const int MillisecondsBetweenSaves = 500;

    private static ScriptSession? current;

    private readonly WorkLock held;
    private readonly Lock changing = new();
    private readonly List<Table> unsavedTables = [];
    private int savedTables;
    private long savedAt = Environment.TickCount64;

    public ScriptSession(SessionRecord record, Workspace workspace, CancellationToken cancel)
    {
        Workspace = workspace;
        Cancel = cancel;
        Measuring = new(workspace, cancel);
        held = workspace.Sessions.Create(record);
        WorkLock.RemoveLeftovers(workspace.Database);
        Record = record with { Id = held.Id };
        current = this;
    }

    /// <summary>Every call of the API passes here, which is where Ctrl-C stops a script.</summary>
    public static ScriptSession Current
    {
        get
        {
            var session = current
                ?? throw new InvalidOperationException("The script API works only under `hotpot run`.");
            session.Cancel.ThrowIfCancellationRequested();
            return session;
        }
    }

    public Workspace Workspace { get; }

    public CancellationToken Cancel { get; }

    public ScriptMeasuring Measuring { get; }

    public SessionRecord Record { get; private set; }

    public bool HasFailedFrames { get; set; }

    public StoredRun Match(SettingTexts inputs, string[] assignments)
    {
        var given = new Assignments(assignments);
        var labels = new Labels(given.Last("name") ?? "", given.Last("note") ?? "");
        var settings = inputs.Changed(given.Without("name", "note"));
        using var progress = new ProgressLine();
        var runner = new Runner(Workspace, Cancel) { Progress = progress.Report };
        var run = runner.Start(settings, new() { Session = Record.Id }, labels);
        Plausibility.Warn(run, Workspace.Plugins, Workspace.Warn);
        HasFailedFrames |= run.Values[Figure.FailedFrames] > 0;
        return run;
    }

    public void Export(StoredRun run, string path, string[] assignments)
    {
        var given = new Assignments(assignments);
        var request = new ExportRequest(path)
        {
            Other = given.Last("compare") is { } reference ? Workspace.Runs.Find(reference) : null,
            Format = given.Last("format"),
            Options = given.Without("format", "compare"),
        };
        new ExportTarget(request, run.Record.Settings, Workspace).Write(run, Cancel);
    }

    /// <summary>As it is now; the script may go on adding rows.</summary>
    public void Keep(Table table)
    {
        lock (changing)
        {
            unsavedTables.Add(new(table.Title, [.. table.Columns]) { Rows = [.. table.Rows] });
            SaveIfDue();
        }
    }

    public void Keep(string metric, double value)
    {
        lock (changing)
        {
            Record = Record with { Metrics = new Dictionary<string, double>(Record.Metrics) { [metric] = value } };
            SaveIfDue();
        }
    }

    public void Close(string status)
    {
        lock (changing)
        {
            Record = Record with { Status = status };
            Save();
        }
    }

    public void Dispose()
    {
        Measuring.Dispose();
        held.Dispose();
    }

    private void SaveIfDue()
    {
        if (Environment.TickCount64 - savedAt >= MillisecondsBetweenSaves)
            Save();
    }

    private void Save()
    {
        Workspace.Sessions.Save(Record, savedTables, unsavedTables);
        savedTables += unsavedTables.Count;
        unsavedTables.Clear();
        savedAt = Environment.TickCount64;
    }
}
