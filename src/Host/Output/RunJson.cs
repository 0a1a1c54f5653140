using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>Runs and sessions as --json shows them.</summary>
internal static class RunJson
{
    private const int MostFailures = 1000;

    public static JsonMap Of(StoredRun run) =>
        new()
        {
            ["id"] = run.Id,
            ["name"] = run.Name,
            ["note"] = run.Note,
            ["status"] = run.Status,
            ["reason"] = run.Record.Reason,
            ["started"] = run.StartedUtc,
            ["session"] = run.Record.Session,
            ["frames"] = run.FrameCount,
            ["frames_planned"] = run.Record.Total,
            ["settings"] = run.Settings,
            ["figures"] = run.Figures,
            ["learned"] = run.Lesson?.Remarks ?? [],
            ["faults"] = run.Faults,
            ["corrections"] = run.Corrections,
            ["cameras"] = run.Cameras.Cameras.Select(camera => camera.Name),
            ["camera_noise_px"] = run.Lesson?.CameraNoise ?? [],
            ["plugins"] = run.Record.Plugins,
            ["inputs"] = run.Record.Inputs.Select(Of),
        };

    public static JsonMap Details(StoredRun run) =>
        new(Of(run)) { ["failures"] = run.FailedFrames().Take(MostFailures).Select(Failure) };

    public static JsonMap Comparison(StoredRun first, StoredRun second)
    {
        var differing = RunComparison.DifferingSettings(first, second);
        return new()
        {
            ["runs"] = new[] { Of(first), Of(second) },
            ["differing_settings"] = differing.ToDictionary(
                entry => entry.Name,
                entry => new[] { entry.First, entry.Second }
            ),
            ["disagreeing_frames"] = first.Disagreements(second).Select(frame => frame.Frame),
        };
    }

    public static JsonMap Of(SessionRecord session, Workspace workspace) =>
        new()
        {
            ["id"] = session.Id,
            ["status"] = session.Status,
            ["started"] = session.StartedUtc,
            ["script"] = session.Script,
            ["arguments"] = session.Arguments,
            ["source"] = session.Source,
            ["runs"] = workspace.Runs.Of(session).Select(run => run.Id),
            ["metrics"] = session.Metrics,
            ["tables"] = workspace.Sessions.TablesOf(session).Select(Of),
        };

    private static JsonMap Of(InputHash input) =>
        new()
        {
            ["setting"] = input.Setting,
            ["path"] = input.Path,
            ["files"] = input.Files,
            ["bytes"] = input.Bytes,
            ["sha256"] = input.Sha256,
        };

    private static JsonMap Of(Table table) =>
        new()
        {
            ["title"] = table.Title,
            ["columns"] = table.Columns,
            ["rows"] = table.Rows,
        };

    private static JsonMap Failure(FrameResult frame) => new() { ["frame"] = frame.Frame, ["reason"] = frame.Failure };
}
