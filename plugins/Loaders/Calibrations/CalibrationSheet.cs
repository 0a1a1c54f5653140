using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// The values of all files of one calibration, sorted by owner: a side, a table of its own, or the top of a file.
/// </summary>
internal sealed class CalibrationSheet
{
    private const int MostNodes = 200_000;
    private static readonly string[] NamedCoefficients = ["k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6"];
    private static readonly string[] NamedIntrinsics = ["fx", "fy", "cx", "cy", "ppx", "ppy", "skew"];

    private readonly List<CalibrationOwner> owners = [];
    private readonly Leftovers leftovers = new();
    private int visited;

    /// <param name="allowsOwnNames">Any word at the start or the end of a key may name a camera.</param>
    public CalibrationSheet(IEnumerable<(InputFile File, Node Root)> documents, bool allowsOwnNames)
    {
        AllowsOwnNames = allowsOwnNames;
        foreach (var (file, root) in documents)
            Visit(
                root,
                file,
                new(file.Path, Path.GetFileNameWithoutExtension(file.Path), 0, IsSide: false),
                Role.None,
                ""
            );
    }

    public bool AllowsOwnNames { get; }

    public IReadOnlyList<CalibrationOwner> Owners => owners;

    /// <summary>In the order of the files.</summary>
    public List<CalibrationOwner> Cameras => owners.FindAll(owner => owner[Role.Intrinsics] is not null);

    /// <summary>Says which key is read as what, and which are not read.</summary>
    public void Account(InputFile first, List<CalibrationOwner> cameras)
    {
        foreach (var owner in owners.Where(owner => owner.Keys != ""))
        {
            bool isCamera = cameras.Contains(owner);
            if (!isCamera && owner.Name.IsSide && owner[Role.Distortion] is not null)
                first.Warn($"{owner.Keys} belong to no camera matrix, and are not used.");
            first.Note($"{(isCamera ? $"camera {owner.Name.Shown}" : "shared")}: {owner.Keys}");
        }

        leftovers.Report();
    }

    private void Visit(Node node, InputFile file, OwnerName owner, Role parentRole, string trail)
    {
        string path = file.Path;
        visited++;
        if (visited > MostNodes)
            throw new InputException(
                $"there are more than {MostNodes:N0} tables, which is the limit",
                "Give the calibration file itself.",
                path
            );
        AddNamedNumbers(node, owner, $"{path}, '{trail}'");
        for (int k = 0; k < node.Items.Count; k++)
        {
            var key = node.Kind == NodeKind.Map ? node.Keys[k] : $"{k}";
            var value = node.Items[k];
            var (role, side) = CalibrationKey.Parse(key, AllowsOwnNames);
            string keys = trail == "" ? key : $"{trail}.{key}";
            string place = $"{path}, {(value.Line > 0 ? value.Place + ", " : "")}'{keys}'";
            bool isTable =
                value.Kind == NodeKind.Map
                    ? !CalibrationEntry.IsMatrix(value)
                    : value.Items is [{ Kind: NodeKind.Map } first, ..] && !CalibrationEntry.IsMatrix(first);
            if (isTable)
            {
                bool isWrapper =
                    role != Role.None || key == "" || Names.Normalize(key) is "cameras" or "stereo" or "calibration";
                var inner = owner;
                if (side is not null)
                    inner = OfSide(side, key, isTable: role == Role.None);
                else if (!isWrapper)
                    inner = new($"{owner.Key}/{key}", key, owner.Rank, IsSide: false, IsTable: true);
                Visit(value, file, inner, role, keys);
                continue;
            }

            // k1 and p1 are coefficients where they are single numbers, and matrices of camera 1 elsewhere.
            if (role == Role.None && side is not null)
                role = parentRole;
            if (
                value.Kind == NodeKind.Number
                && role
                    is Role.Intrinsics
                        or Role.Projection
                        or Role.Distortion
                        or Role.Size
                        or Role.Rotation
                        or Role.Translation
            )
                continue;
            if (role != Role.None)
                Owner(side is null ? owner : OfSide(side, side, isTable: false))
                    .Add(new(role, value, place) { Key = key });
            else if (MayBeDistortion(Names.Normalize(key)) && value.Items.Count > 0)
                Owner(owner).Unplaced ??= new(Role.Distortion, value, place);
            if (role == Role.None && !IsNamedNumber(node, key))
                leftovers.Add(file, keys, value);
        }
    }

    private static bool IsNamedNumber(Node node, string key) =>
        NamedIntrinsics.Contains(Names.Normalize(key))
        || (NamedCoefficients.Contains(Names.Normalize(key)) && node.Find("k1".Equals) is not null);

    private static bool MayBeDistortion(string name) =>
        name.Contains("dist") && !name.Contains("undist") && !name.Contains("distance");

    private static OwnerName OfSide(string side, string name, bool isTable) =>
        new(side, isTable ? name : side, CalibrationKey.Rank(side), IsSide: true, isTable);

    // fx, fy, cx, cy and k1, k2, p1, … as keys of their own.
    private void AddNamedNumbers(Node node, OwnerName owner, string place)
    {
        Node? Named(string name) => node.Find(key => key == name) is { Kind: NodeKind.Number } found ? found : null;
        var zero = Node.Of(0);
        if (
            Named("fx") is { } fx
            && Named("fy") is { } fy
            && (Named("cx") ?? Named("ppx")) is { } cx
            && (Named("cy") ?? Named("ppy")) is { } cy
        )
            Owner(owner)
                .AddFallback(
                    new(
                        Role.Intrinsics,
                        Node.List([fx, Named("skew") ?? zero, cx, zero, fy, cy, zero, zero, Node.Of(1)]),
                        place
                    )
                    {
                        Key = "fx, fy, cx, cy",
                    }
                );
        if (Named("k1") is null)
            return;
        string[] names = Named("p1") is null && Named("k4") is not null ? ["k1", "k2", "k3", "k4"] : NamedCoefficients;
        var coefficients = Node.List([.. names.Select(name => Named(name) ?? Node.Of(0))]);
        Owner(owner).AddFallback(new(Role.Distortion, coefficients, place) { Key = "k1, …" });
        if (names.Length == 4)
            Owner(owner).AddFallback(new(Role.Fisheye, Node.Of("true"), place));
    }

    private CalibrationOwner Owner(OwnerName name)
    {
        if (owners.Find(known => known.Name.Key == name.Key) is { } found)
            return found;
        owners.Add(new(name));
        return owners[^1];
    }
}
