using System.CommandLine;
using HotPot.Host.Inputs;
using HotPot.Host.Output;
using HotPot.Host.Pipeline;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

internal static class RunsCommand
{
    public static Command Create() =>
        new("runs", "Work with stored runs") { List(), Sessions(), Show(), Compare(), Label(), Delete(), Import() };

    private static Command List() => Invocation.With(new("list", "List the runs, oldest first"), call =>
        {
            var runs = call.Store.Runs();
            var table = new TextTable(
                "",
                "RUN",
                "STARTED",
                "STATUS",
                "FRAMES",
                "SOLVER",
                "COST",
                "OBJECTS",
                "POINTS",
                "SESSION",
                "NAME"
            );
            foreach (var run in runs)
            {
                table.Add(
                    run.Id,
                    Text.Time(run.StartedUtc),
                    run.Status,
                    run.FrameCount < run.Record.Total ? $"{run.FrameCount}/{run.Record.Total}" : run.FrameCount,
                    run.Settings["solver"],
                    run.Settings["cost"],
                    run.Figures.GetValueOrDefault("object_matches"),
                    run.Figures.GetValueOrDefault("point_matches"),
                    run.Record.Session,
                    run.Name
                );
            }

            return call.Print(
                () =>
                    runs.Count > 0
                        ? $"{table}"
                        : $"No runs in {Text.Plain(call.Store.Database.Shown)} yet. `hotpot match` makes one.",
                () => runs.Select(JsonOutput.Of)
            );
        });

    private static Command Sessions() =>
        Invocation.With(new("sessions", "List the script sessions, oldest first"), call =>
        {
            var sessions = call.Store.Sessions();
            var rows = sessions.Select(session =>
                (string[])
                    [
                        session.Id,
                        Text.Time(session.StartedUtc),
                        session.Status,
                        string.Join(' ', [session.Script, .. session.Arguments]),
                    ]
            );
            return call.Print(
                () => $"{TextTable.Of("", ["SESSION", "STARTED", "STATUS", "SCRIPT"], rows)}",
                () => sessions.Select(session => JsonOutput.Of(session, call.Store))
            );
        });

    private static Command Show()
    {
        var reference = Invocation.RunArgument();
        return Invocation.With(new("show", "Show a run, or a session") { reference }, call =>
        {
            string id = call.Arguments.GetRequiredValue(reference);
            if (SessionOf(call, id) is { } session)
                return call.Print(() => RunText.Details(session, call.Store), () => JsonOutput.Of(session, call.Store));
            var run = call.Store.Find(id);
            var failures = RunText
                .Failures(run)
                .Take(1000)
                .Select(frame => JsonOutput.Map(("frame", frame.Frame), ("reason", frame.Failure)));
            return call.Print(
                () => RunText.Details(run),
                () => JsonOutput.Of(run).Append(new("failures", failures)).ToDictionary()
            );
        });
    }

    private static Command Compare()
    {
        var first = Invocation.RunArgument();
        var second = Invocation.RunArgument("OTHER");
        return Invocation.With(
            new("compare", "Compare two runs: settings, figures and the frames that disagree") { first, second },
            call =>
            {
                var one = call.Store.Find(call.Arguments.GetRequiredValue(first));
                var other = call.Store.Find(call.Arguments.GetRequiredValue(second));
                return call.Print(
                    () => RunText.Comparison(one, other),
                    () =>
                        JsonOutput.Map(
                            ("runs", new[] { JsonOutput.Of(one), JsonOutput.Of(other) }),
                            (
                                "differing_settings",
                                RunText
                                    .DifferingSettings(one, other)
                                    .ToDictionary(
                                        setting => setting.Name,
                                        setting => new[] { setting.First, setting.Second }
                                    )
                            ),
                            ("disagreeing_frames", one.Disagreements(other).Select(frame => frame.Frame))
                        )
                );
            }
        );
    }

    private static Command Label()
    {
        var reference = Invocation.RunArgument();
        var command = new Command("label", "Set a run's name or note") { reference };
        var labels = new LabelOptions(command);
        return Invocation.With(command, call =>
        {
            var run = call.Store.Find(call.Arguments.GetRequiredValue(reference));
            call.Store.Label(run.Id, labels.Read(call.Arguments, run));
            return call.Print(() => $"Labelled run {run.Id}.", () => JsonOutput.Of(call.Store.Find(run.Id)));
        });
    }

    private static Command Delete()
    {
        var references = new Argument<string[]>("RUN")
        {
            Description = "Runs, or sessions with their runs",
            Arity = ArgumentArity.OneOrMore,
        };
        return Invocation.With(new("delete", "Delete runs or sessions") { references }, call =>
        {
            string[] given = call.Arguments.GetRequiredValue(references);
            var sessions = given.Select(id => SessionOf(call, id)).OfType<SessionRecord>().ToList();
            var runs = given
                .Except(sessions.Select(session => session.Id))
                .Select(call.Store.Find)
                .DistinctBy(run => run.Id)
                .ToList();
            runs.ForEach(call.Store.Delete);
            sessions.ForEach(call.Store.Delete);
            string[] ids = [.. runs.Select(run => run.Id), .. sessions.Select(session => session.Id)];
            return call.Print(() => $"Deleted {string.Join(", ", ids)}.", () => JsonOutput.Map(("deleted", ids)));
        });
    }

    private static Command Import()
    {
        var files = new Argument<string[]>("DATABASE")
        {
            Description = "The shards' databases; of each part, the latest run counts",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "import",
            "Join the shards of a job into one run, or copy another database's last run"
        )
        {
            files,
        };
        var labels = new LabelOptions(command);
        return Invocation.With(command, call =>
        {
            List<StoredRun> shards = [];
            foreach (string file in call.Arguments.GetRequiredValue(files).SelectMany(DatabasesAt))
            {
                var store = new RunStore(new(file));
                int parts = store.Find("last").Record.Settings.Shard().Parts;
                shards.AddRange(
                    store
                        .Runs()
                        .Where(run => run.Record.Settings.Shard().Parts == parts)
                        .GroupBy(run => run.Record.Settings.Shard().Part)
                        .Select(group => group.Last())
                );
            }

            var joined = ShardJoiner.Join(shards, call.Store, labels.Read(call.Arguments, shards[0]), call.Cancel);
            return call.Print(() => RunText.Summary(joined), () => JsonOutput.Of(joined));
        });
    }

    // Windows shells leave a pattern to the program.
    private static List<string> DatabasesAt(string path)
    {
        if (File.Exists(path))
            return [path];
        var matches = FileSet.Glob(path);
        return matches.Count > 0 ? matches : throw new InputException("there is no such file", "Check the path.", path);
    }

    private static SessionRecord? SessionOf(Invocation call, string id) =>
        call.Store.Sessions().Find(session => session.Id == id);
}
