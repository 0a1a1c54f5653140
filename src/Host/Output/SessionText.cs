using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>Script sessions in words.</summary>
internal static class SessionText
{
    public static string List(IEnumerable<SessionRecord> sessions)
    {
        var table = new Table("", "SESSION", "STARTED", "STATUS", "SCRIPT");
        foreach (var session in sessions)
            table.Add(
                session.Id,
                Text.Time(session.StartedUtc),
                session.Status,
                string.Join(' ', [session.Script, .. session.Arguments])
            );
        return table.ToString();
    }

    public static string Details(SessionRecord session, Workspace workspace)
    {
        string heading = Text.Plain($"Session {session.Id}: {session.Status}, started {Text.Time(session.StartedUtc)}");
        string command = Text.Plain($"  {session.Script} {string.Join(' ', session.Arguments)}");
        List<string> parts = [$"{heading}\n{command}"];
        var runs = workspace.Runs.Of(session);
        if (runs.Count > 0)
            parts.Add($"Runs: {string.Join(", ", runs)}");

        var metrics = new Table("Metrics");
        foreach (var (name, value) in session.Metrics)
            metrics.Add($"  {name}", value);
        if (metrics.Rows.Count > 0)
            parts.Add(metrics.ToString());
        parts.AddRange(workspace.Sessions.TablesOf(session).Select(table => table.ToString()));
        parts.Add("Script\n" + Text.PlainLines(session.Source.TrimEnd()));
        return string.Join("\n\n", parts);
    }
}
