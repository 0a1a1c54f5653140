using ArchUnitNET.Domain;
using ArchUnitNET.Domain.Extensions;
using ArchUnitNET.Loader;

namespace HotPot.Tests.Host;

/// <summary>The layers of docs/development.md, held on the compiled host.</summary>
public class ArchitectureTests
{
    private const string Prefix = "HotPot.Host.";

    /// <summary>From the top. A folder uses only the rows below its own.</summary>
    private static readonly string[][] Rows =
    [
        ["Commands"],
        ["Scripting", "Browser"],
        ["Output", "Checking", "Measuring"],
        ["Running"],
        ["Calibrating", "Tracking", "Trajectories", "Transfer"],
        ["Matching", "Store"],
        ["Inputs"],
        ["Settings", "Plugins", "Records"],
        ["Display", "Files", "Computing", "Skeletons"],
    ];

    private static readonly IType[] Types =
    [
        .. new ArchLoader().LoadAssembly(typeof(ScriptApi).Assembly).Build().Types,
    ];

    [Fact]
    public void Every_folder_has_a_row()
    {
        var folders = Types.Select(FolderOf).OfType<string>().Distinct();
        Assert.Equal(Rows.SelectMany(row => row).Order(), folders.Order());
    }

    [Fact]
    public void A_folder_uses_only_the_rows_below_its_own()
    {
        var between = Uses().Where(use => use.To is not null && use.To != use.From).ToList();
        Assert.Contains(between, use => use is { From: "Running", To: "Store" });
        Assert.Empty(between.Where(use => RowOf(use.To!) <= RowOf(use.From)).Select(use => use.Text));
    }

    [Theory]
    [InlineData("LiteDB", "Store")]
    [InlineData("Terminal.Gui", "Browser")]
    [InlineData("Microsoft.CodeAnalysis.CSharp", "Scripting")]
    [InlineData("McMaster", "Plugins")]
    public void A_library_is_known_to_one_folder(string library, string folder)
    {
        var uses = Uses().Where(use => use.Target.FullName.StartsWith(library + ".", StringComparison.Ordinal));
        Assert.Equal([folder], uses.Select(use => use.From).Distinct());
    }

    private static int RowOf(string folder) => Array.FindIndex(Rows, row => row.Contains(folder));

    // The script API lies in Scripting, under the namespace that scripts were promised.
    private static string? FolderOf(IType type)
    {
        if (type.Assembly?.Name != "hotpot")
            return null;
        string space = type.Namespace.FullName;
        if (space == "HotPot")
            return "Scripting";
        return space.StartsWith(Prefix, StringComparison.Ordinal) ? space[Prefix.Length..].Split('.')[0] : null;
    }

    private static IEnumerable<Use> Uses()
    {
        foreach (var type in Types)
        {
            if (FolderOf(type) is not { } from)
                continue;
            foreach (var target in type.GetTypeDependencies().Where(used => !used.IsGenericParameter).Distinct())
                yield return new(from, FolderOf(target), target, $"{type.FullName} uses {target.FullName}");
        }
    }

    private sealed record Use(string From, string? To, IType Target, string Text);
}
