using System.CommandLine;
using HotPot.Host.Running;

namespace HotPot.Host.Commands;

/// <summary>`runs verify` and `runs salvage`.</summary>
internal static class DamageCommands
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The new database, which must not exist yet",
        HelpName = "FILE",
        Required = true,
    };

    public static Command Verify() =>
        Invocation.Define("verify", "Read the whole database, and list what is damaged", [], Verify);

    public static Command Salvage() =>
        Invocation.Define("salvage", "Copy all that is whole from a damaged database into a new one", [Out], Salvage);

    private static int Verify(Invocation call)
    {
        var found = new Verification(Quiet(call), call.Cancel);
        string conclusion = found.IsWhole
            ? "No damage was found."
            : "The database is damaged. `hotpot runs salvage --out NEW.db` copies all that is whole.";
        call.Print(() => $"{ToText(found)}\n{conclusion}", () => ToJson(found));
        return found.IsWhole ? ExitCode.Done : ExitCode.BadInput;
    }

    private static int Salvage(Invocation call)
    {
        string path = call.Arguments.GetRequiredValue(Out);
        var found = new Salvage(Quiet(call), new(path, [], call.Workspace.Warn), call.Cancel).Run();
        string copied = $"Copied {Text.Count(found.Runs.Count, "run")} to {Text.Plain(path)}";
        bool hasLosses = found.Verdicts.Exists(verdict => verdict.Losses.Count > 0);
        string conclusion = hasLosses
            ? $"{copied}. Lost summaries, centres and tracks are made anew; the rest is left out."
            : $"{copied}.";
        return call.Print(() => $"{ToText(found)}\n{conclusion}", () => ToJson(found));
    }

    // These commands report the damage themselves.
    private static Workspace Quiet(Invocation call)
    {
        call.Workspace.Database.WarnsOfDamage = false;
        return call.Workspace;
    }

    private static string ToText(Verification found)
    {
        var pages = found.Pages;
        var table = new Table(
            $"{Text.Count(pages.Pages, "page")}, of which {pages.Damaged:N0} damaged or missing and {pages.Unchecked:N0} without a checksum"
        );
        foreach (var verdict in found.Verdicts)
            table.Add($"  {verdict.Kind} {verdict.Id}", verdict.Name, StateOf(verdict));
        return table.ToString();
    }

    private static string StateOf(Verdict verdict)
    {
        if (verdict.Losses.Count > 0)
            return $"lost: {string.Join("; ", verdict.Losses)}";
        return verdict.HasChecksums
            ? "whole"
            : "readable; its older format has no checksums, so wrong values can go unseen";
    }

    private static JsonMap ToJson(Verification found) =>
        new()
        {
            ["whole"] = found.IsWhole,
            ["pages"] = found.Pages.Pages,
            ["damaged_pages"] = found.Pages.Damaged,
            ["pages_without_checksum"] = found.Pages.Unchecked,
            ["contents"] = found.Verdicts.ConvertAll(verdict => new JsonMap
            {
                ["kind"] = verdict.Kind,
                ["id"] = verdict.Id,
                ["name"] = verdict.Name,
                ["checksums"] = verdict.HasChecksums,
                ["lost"] = verdict.Losses,
            }),
        };
}
