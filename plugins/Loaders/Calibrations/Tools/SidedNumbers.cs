using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>Single numbers whose keys also name their camera: fx_left, thermal_k1.</summary>
internal sealed class SidedNumbers : ICalibrationTool
{
    public string Description => "single numbers, each with its camera in its key";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        var sides = root
            .Keys.Where(key => key.Contains("fx", StringComparison.OrdinalIgnoreCase))
            .Select(SideOf)
            .ToList();
        if (sides.Count < 2 || sides.Contains(null))
            return null;

        bool IsSided((string Key, Node? Value) entry) => entry.Value!.IsNumber && sides.Contains(SideOf(entry.Key));
        var numbers = root.Entries().Where(IsSided).ToList();
        var tables = numbers.GroupBy(entry => SideOf(entry.Key)!, entry => (NameOf(entry.Key), entry.Value));
        var rest = root.Entries().Except(numbers);
        Leftovers.Report(file, Map(rest), key =>
            root.At(key)?.Unquoted() is not { Kind: NodeKind.Number, Number: var value } || double.IsInteger(value)
        );
        return Map([.. tables.Select(table => (table.Key, (Node?)Map(table))), .. rest]);
    }

    private static string NameOf(string key) => Array.Find(KeyWords.Of(key), SingleNumbers.IsName) ?? "";

    private static string? SideOf(string key)
    {
        string side = string.Concat(KeyWords.Of(key).Where(word => word != NameOf(key)));
        return NameOf(key) == "" || side == "" ? null : side;
    }
}
