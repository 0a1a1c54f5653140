using System.CommandLine.Parsing;
using HotPot.Host.Output;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Browser;

/// <summary>What can be done to a run, from the list and from its own page.</summary>
internal sealed class RunActions(BrowserWindow browser, StoredRun run)
{
    public IEnumerable<KeyAction> All =>
        [
            new('n', "name", "Name the run", () =>
                browser.Ask("Name:", run.Name, name => Label(run.Labels with { Name = name }))
            ),
            new('a', "note", "Annotate the run", () =>
                browser.Ask("Note:", run.Note, note => Label(run.Labels with { Note = note }))
            ),
            new('t', "tracks", "Show the tracks over time, to name and join them", () =>
                browser.Open(new TracksScreen(browser, run))
            ),
            Exporting($"{run.Id}.csv"),
            new('r', "rerun", "Run it again with changed settings, such as solver=hot cost=epipolar", AskForChanges),
            new('d', "delete", "Delete the run, after confirming", ConfirmDeletion),
        ];

    public KeyAction Exporting(string suggestion, StoredRun? other = null) =>
        new('e', "export", "Export to a file, in the format of its ending; add options as NAME=VALUE", () =>
            browser.Ask("Export to:", suggestion, answer => Export(answer, other))
        );

    private void Label(Labels labels)
    {
        browser.Workspace.Runs.Label(run.Id, labels);
        browser.Reload();
    }

    private void AskForChanges() =>
        browser.Ask("Change (NAME=VALUE …):", $"solver={RunText.SolverOf(run)} cost={RunText.CostOf(run)}", Rerun);

    private void Rerun(string changes)
    {
        var settings = run.Record.Settings.Changed(CommandLineParser.SplitCommandLine(changes));
        browser.Jobs.Start("Running …", cancel =>
        {
            var rerun = new Runner(browser.Workspace, cancel).Start(settings);
            return $"Run {rerun.Id} is done.";
        });
    }

    private void ConfirmDeletion() =>
        browser.Confirm($"Delete run {run.Id} with its {Text.Count(run.FrameCount, "frame")}?", () =>
        {
            browser.Workspace.Runs.Delete(run);
            browser.Reload();
            browser.Say($"Deleted run {run.Id}.");
        });

    // The answer is a file, and then any options of its exporter.
    private void Export(string answer, StoredRun? other)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(answer).DefaultIfEmpty("")];
        var request = new ExportRequest(words[0]) { Options = words[1..], Other = other };
        var target = new ExportTarget(request, run.Record.Settings, browser.Workspace);
        if (target.File.IsStream)
            throw new InputException("the terminal is in use", "Export to a file.");
        if (File.Exists(target.File.Path))
            browser.Confirm($"Replace {target.File.Path}?", () => Write(target));
        else
            Write(target);
    }

    private void Write(ExportTarget target) => browser.Jobs.Start($"Writing {target.File.Path} …", cancel =>
        {
            target.Write(run, cancel);
            return $"Wrote {target.File.Path}";
        });
}
