using System.CommandLine.Parsing;
using HotPot.Host.Output;
using HotPot.Host.Pipeline;
using HotPot.Host.Store;

namespace HotPot.Host.Browser;

/// <summary>What can be done to a run, from the list and from its own page.</summary>
internal static class RunActions
{
    public static IEnumerable<KeyAction> For(BrowserWindow browser, StoredRun run)
    {
        var store = browser.Workspace.Store;
        void Label(Labels labels)
        {
            store.Label(run.Id, labels);
            browser.Reload();
        }

        yield return new('n', "name", "Name the run", () =>
            browser.Ask("Name:", run.Name, name => Label(new(name, run.Note)))
        );
        yield return new('a', "note", "Annotate the run", () =>
            browser.Ask("Note:", run.Note, note => Label(new(run.Name, note)))
        );
        yield return Export(browser, run, $"{run.Id}.csv");
        yield return new('r', "rerun", "Run it again with changed settings, such as solver=hot cost=epipolar", () =>
            browser.Ask(
                "Change (NAME=VALUE …):",
                $"solver={run.Settings["solver"]} cost={run.Settings["cost"]}",
                changes =>
                {
                    var settings = run.Record.Settings.Changed(CommandLineParser.SplitCommandLine(changes));
                    browser.Jobs.Start("Running …", cancel =>
                        $"Run {new Runner(browser.Workspace, cancel).Start(settings).Id} is done."
                    );
                }
            )
        );
        yield return new('d', "delete", "Delete the run, after confirming", () =>
            browser.Confirm($"Delete run {run.Id} with its {Text.Count(run.FrameCount, "frame")}?", () =>
            {
                store.Delete(run);
                browser.Reload();
                browser.Say($"Deleted run {run.Id}.");
            })
        );
    }

    /// <summary>The answer is a file, and then any options of its exporter.</summary>
    public static KeyAction Export(BrowserWindow browser, StoredRun run, string suggestion, Run? other = null) =>
        new('e', "export", "Export to a file, in the format of its ending; add options as NAME=VALUE", () =>
            browser.Ask("Export to:", suggestion, answer =>
            {
                string[] words = [.. CommandLineParser.SplitCommandLine(answer).DefaultIfEmpty("")];
                var target = new ExportTarget(words[0], null, words[1..], [run.Record.Settings], browser.Workspace);
                if (target.IsStream)
                    throw new InputException("the terminal is in use", "Export to a file.");
                void Write() => browser.Jobs.Start($"Writing {target.Path} …", cancel =>
                    {
                        target.Write(run, other, cancel);
                        return $"Wrote {target.Path}";
                    });
                if (File.Exists(target.Path))
                    browser.Confirm($"Replace {target.Path}?", Write);
                else
                    Write();
            })
        );
}
