using HotPot.Host.Checking;
using HotPot.Host.Output;
using HotPot.Host.Pipeline;
using HotPot.Host.Store;

namespace HotPot.Host.Scripting;

/// <summary>The running script: what it has made so far is stored as it goes.</summary>
internal sealed class ScriptSession : IDisposable
{
    private static ScriptSession? current;

    private readonly IDisposable held;
    private readonly Lock changing = new();
    private readonly List<TextTable> unsavedTables = [];
    private int savedTables;
    private long savedAt = Environment.TickCount64;

    public ScriptSession(SessionRecord record, Workspace workspace, CancellationToken cancel)
    {
        Workspace = workspace;
        Cancel = cancel;
        (Record, held) = workspace.Store.Create(record);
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

    public SessionRecord Record { get; private set; }

    public bool HasFailedFrames { get; private set; }

    public Run Match(Settings inputs, string[] settings)
    {
        using var progress = new ProgressLine();
        var labels = new Labels(ValueOf("name", settings) ?? "", ValueOf("note", settings) ?? "");
        var run = new Runner(Workspace, Cancel) { Progress = progress.Report }.Start(
            inputs.Changed(Without(settings, "name", "note")),
            new() { Session = Record.Id },
            labels
        );
        HasFailedFrames |= Plausibility.Warn(run, Workspace.Warn);
        return run;
    }

    public void Export(Run run, string path, string[] settings)
    {
        var other = ValueOf("compare", settings) is { } reference ? Workspace.Store.Find(reference) : null;
        var own = (StoredRun)run;
        new ExportTarget(
            path,
            ValueOf("format", settings),
            Without(settings, "format", "compare"),
            [own.Record.Settings, (other ?? own).Record.Settings],
            Workspace
        ).Write(own, other, Cancel);
    }

    public void Keep(TextTable table)
    {
        lock (changing)
        {
            unsavedTables.Add(TextTable.Of(table.Title, [.. table.Columns], table.Rows.Select(row => row.ToArray())));
            Change(record => record);
        }
    }

    public void Keep(string metric, double value) =>
        Change(record => record with { Metrics = new Dictionary<string, double>(record.Metrics) { [metric] = value } });

    public void Close(string status)
    {
        savedAt = long.MinValue / 2;
        Change(record => record with { Status = status });
    }

    public void Dispose() => held.Dispose();

    private static string? ValueOf(string name, string[] settings) =>
        settings
            .LastOrDefault(setting => setting.StartsWith(name + "=", StringComparison.Ordinal))
            ?[(name.Length + 1)..];

    private static string[] Without(string[] settings, params string[] names) =>
        Array.FindAll(settings, setting => !names.Contains(setting.Split('=')[0]));

    private void Change(Func<SessionRecord, SessionRecord> change)
    {
        lock (changing)
        {
            Record = change(Record);
            if (Environment.TickCount64 - savedAt < 500)
                return;
            Workspace.Store.Save(Record, savedTables, unsavedTables);
            savedTables += unsavedTables.Count;
            unsavedTables.Clear();
            savedAt = Environment.TickCount64;
        }
    }
}
