using HotPot.Loaders.Syntax;
using static HotPot.Loaders.Calibrations.Tools.Restating;

namespace HotPot.Loaders.Calibrations.Tools;

/// <summary>K of shape (cameras, 3, 3), and the other values with the cameras on their first axis too.</summary>
internal sealed class StackedCameras : ICalibrationTool
{
    public string Description => "arrays with a row for each camera";

    public Node? Restate(Node root, InputFile file, OptionValues options)
    {
        var intrinsics = root.Entries().FirstOrDefault(entry => RoleOf(entry.Key) == Role.Intrinsics).Value;
        if (intrinsics is not { Kind: NodeKind.List, Items: [{ Items: [{ Items.Count: 3 }, _, _] }, _, ..] })
            return null;

        // A bare 3 × 3 or a column beside three cameras would also have a row for each.
        bool IsStacked(string key, Node value) =>
            RoleOf(key) != Role.None
            && value.Items.Count == intrinsics.Items.Count
            && (value.Items[0].Items.Count > 1 || RoleOf(key) == Role.Name);
        var stacked = root.Entries().Where(entry => IsStacked(entry.Key, entry.Value!)).ToList();
        Node CameraAt(int k) => Map(stacked.Select(entry => (Singular(entry.Key), (Node?)entry.Value!.Items[k])));
        var cameras = intrinsics.Items.Select((_, k) => ($"{k}", (Node?)CameraAt(k)));
        return Map([.. cameras, .. root.Entries().Except(stacked)]);
    }

    private static string Singular(string key) => CalibrationKey.Parse(key) == default ? key.TrimEnd('s') : key;

    private static Role RoleOf(string key) =>
        CalibrationKey.Parse(Singular(key)) is (var role, null) ? role : Role.None;
}
