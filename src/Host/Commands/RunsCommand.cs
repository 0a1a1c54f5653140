using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class RunsCommand
{
    private static readonly Argument<string> Reference = CommonOptions.Run();
    private static readonly Argument<string> OtherReference = CommonOptions.Run("OTHER");
    private static readonly LabelOptions Labels = new();

    private static readonly Argument<string[]> References = new("RUN")
    {
        Description = "Runs, or sessions with their runs",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Argument<string[]> Databases = new("DATABASE")
    {
        Description = "The shards' databases; of each part, the latest run counts",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create() =>
        new("runs", "Work with stored runs")
        {
            Invocation.Define("list", "List the runs, oldest first", [], List),
            Invocation.Define("sessions", "List the script sessions, oldest first", [], Sessions),
            Invocation.Define("show", "Show a run, or a session", [Reference], Show),
            Invocation.Define(
                "compare",
                "Compare two runs: settings, figures and the frames that disagree",
                [Reference, OtherReference],
                Compare
            ),
            Invocation.Define("label", "Set a run's name or note", [Reference, .. Labels.All], Label),
            Invocation.Define("delete", "Delete runs or sessions", [References], Delete),
            Invocation.Define(
                "import",
                "Join the shards of a job into one run, or copy another database's last run",
                [Databases, .. Labels.All],
                Import
            ),
            DamageCommands.Verify(),
            DamageCommands.Salvage(),
        };

    private static int List(Invocation call)
    {
        var runs = call.Workspace.Runs.All();
        string none = $"No runs in {Text.Plain(call.Workspace.Database.Shown)} yet. `hotpot match` makes one.";
        return call.Print(() => runs.Count > 0 ? RunText.List(runs) : none, () => runs.Select(RunJson.Of));
    }

    private static int Sessions(Invocation call)
    {
        var sessions = call.Workspace.Sessions.All();
        return call.Print(
            () => SessionText.List(sessions),
            () => sessions.Select(session => RunJson.Of(session, call.Workspace))
        );
    }

    private static int Show(Invocation call)
    {
        if (call.Workspace.Sessions.Find(call.Arguments.GetRequiredValue(Reference)) is { } session)
            return call.Print(
                () => SessionText.Details(session, call.Workspace),
                () => RunJson.Of(session, call.Workspace)
            );
        var run = call.FindRun(Reference);
        return call.Print(() => RunText.Details(run), () => RunJson.Details(run));
    }

    private static int Compare(Invocation call)
    {
        var first = call.FindRun(Reference);
        var second = call.FindRun(OtherReference);
        return call.Print(() => RunComparison.ToText(first, second), () => RunJson.Comparison(first, second));
    }

    private static int Label(Invocation call)
    {
        var run = call.FindRun(Reference);
        call.Workspace.Runs.Label(run.Id, Labels.Read(call.Arguments, run.Labels));
        return call.Print(() => $"Labelled run {run.Id}.", () => RunJson.Of(call.Workspace.Runs.Find(run.Id)));
    }

    // All are found before any is deleted.
    private static int Delete(Invocation call)
    {
        var workspace = call.Workspace;
        string[] given = call.Arguments.GetRequiredValue(References);
        var sessions = given.Select(workspace.Sessions.Find).OfType<SessionRecord>().ToList();
        var sessionIds = sessions.ConvertAll(session => session.Id);
        var runs = given.Except(sessionIds).Select(workspace.Runs.Find).DistinctBy(run => run.Id).ToList();
        runs.ForEach(workspace.Runs.Delete);
        sessions.ForEach(workspace.Sessions.Delete);
        string[] ids = [.. runs.Select(run => run.Id), .. sessionIds];
        return call.Print(() => $"Deleted {string.Join(", ", ids)}.", () => new JsonMap { ["deleted"] = ids });
    }

    private static int Import(Invocation call)
    {
        var shards = ShardJoiner.Collect(call.Arguments.GetRequiredValue(Databases), call.Workspace.Warn);
        var labels = Labels.Read(call.Arguments, shards[0].Labels);
        var joined = ShardJoiner.Join(shards, call.Workspace.Runs, labels, call.Cancel);
        return call.Print(() => RunText.Summary(joined), () => RunJson.Of(joined));
    }
}
