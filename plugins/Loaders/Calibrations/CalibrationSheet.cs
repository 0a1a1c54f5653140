using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// The values of all files of one calibration, sorted by owner: a side, a table of its own, or the top of a file.
/// </summary>
internal sealed class CalibrationSheet
{
    private const int MostNodes = 200_000;

    private readonly List<CalibrationOwner> owners = [];
    private int visited;

    /// <param name="allowsOwnNames">Any words at the start or the end of a key may name a camera.</param>
    public CalibrationSheet(IEnumerable<(InputFile File, Node Root)> documents, bool allowsOwnNames)
    {
        AllowsOwnNames = allowsOwnNames;
        foreach (var (file, root) in documents)
        {
            var top = new OwnerName(file.Path, Path.GetFileNameWithoutExtension(file.Path), 0, IsSide: false);
            Visit(root, new(file, top, Role.None, Trail: ""));
        }

        SplitCameras.Join(owners);
    }

    public bool AllowsOwnNames { get; }

    public IReadOnlyList<CalibrationOwner> Owners => owners;

    /// <summary>In the order of the files.</summary>
    public List<CalibrationOwner> Cameras => owners.FindAll(owner => owner[Role.Intrinsics] is not null);

    public Leftovers Leftovers { get; } = new();

    /// <summary>Says which key is read as what, and which are not read.</summary>
    public void Account(InputFile first, List<CalibrationOwner> cameras)
    {
        foreach (var owner in owners.Where(owner => owner.Keys != ""))
        {
            bool isCamera = cameras.Contains(owner);
            bool hasCameraNumbers =
                (owner[Role.Distortion] ?? owner[Role.Translation] ?? owner[Role.Radial]) is not null;
            if (!isCamera && owner.Name.IsSide && hasCameraNumbers)
                first.Warn($"{owner.Keys} belong to no camera matrix, and are not used.");

            Contradictions.Report(owner, first);
            first.Note($"{(isCamera ? $"camera {owner.Name.Shown}" : "shared")}: {owner.Keys}");
        }

        if (cameras.Find(HasLens) is { } complete && cameras.Find(camera => !HasLens(camera)) is { } bare)
            first.Warn(
                $"the camera '{complete.Name.Shown}' has a distortion, but '{bare.Name.Shown}' has none. "
                    + "Give its coefficients, or zeros if its lens is free of it."
            );

        Leftovers.Report();
    }

    private static bool HasLens(CalibrationOwner camera) =>
        (camera[Role.Distortion] ?? camera[Role.Radial]) is not null;

    private static bool IsTable(Node value)
    {
        var first = value is { Kind: NodeKind.List, Items: [var item, ..] } ? item : value;
        return first.Kind == NodeKind.Map && !CalibrationEntry.IsValue(first);
    }

    // k1 and p1 are coefficients where they are single numbers, and matrices of camera 1 elsewhere.
    private static bool MayBeOneNumber(Role role) =>
        role is Role.Width or Role.Height or Role.Model or Role.Fisheye or Role.Name or Role.Radial;

    private static bool MayBeDistortion(string name) =>
        name.Contains("dist") && !name.Contains("undist") && !name.Contains("distance");

    private static OwnerName OfSide(string side, string name, bool isTable) =>
        new(side, isTable ? name : side, CalibrationKey.Rank(side), IsSide: true, isTable);

    private static OwnerName OfLink(KeyDirection link) => new($"{link}", $"{link}", 0, IsSide: false) { Link = link };

    private static OwnerName OwnerOfTable(string key, CalibrationKey parsed, OwnerName outer)
    {
        if (parsed.Link is { } link)
            return OfLink(link);
        if (parsed.Side is { } side)
            return OfSide(side, key, isTable: parsed.Role == Role.None);

        bool isWrapper =
            parsed.Role != Role.None || Names.Normalize(key) is "" or "cameras" or "stereo" or "calibration";
        return isWrapper ? outer : new($"{outer.Key}/{key}", key, outer.Rank, IsSide: false, IsTable: true);
    }

    private void Visit(Node node, Table table)
    {
        visited++;
        if (visited > MostNodes)
            throw new InputException(
                $"there are more than {MostNodes:N0} tables, which is the limit",
                "Give the calibration file itself.",
                table.File.Path
            );

        var singles = new SingleNumbers(node);
        AddSingleNumbers(singles, table);
        foreach (var (k, value) in node.Items.Index())
        {
            string key = node.Kind == NodeKind.Map ? node.Keys[k] : $"{k}";
            var parsed = CalibrationKey.Parse(key, AllowsOwnNames);
            if (IsTable(value))
                Visit(value, new(table.File, OwnerOfTable(key, parsed, table.Owner), parsed.Role, table.TrailTo(key)));
            else if (!singles.Has(key))
                AddValue(key, parsed, value, table, singles);
        }
    }

    private void AddValue(string key, CalibrationKey parsed, Node value, Table table, SingleNumbers singles)
    {
        var role = parsed is { Role: Role.None, Side: not null } ? table.Role : parsed.Role;
        if (table.Role == Role.InverseTransform)
            role = CalibrationKey.Inverse(role);

        if (role == Role.Projection && value.Text is [var initial, ..] && char.IsLetter(initial))
            role = Role.Model;

        string place = $"{table.File.Path}, {(value.Line > 0 ? value.Place + ", " : "")}'{table.TrailTo(key)}'";
        bool isSwitch = role is Role.Transform or Role.InverseTransform && Remarks.IsSwitch(value);
        if (role != Role.None && !isSwitch && (!value.IsNumber || MayBeOneNumber(role)))
        {
            var owner = parsed.Side is { } side ? OfSide(side, side, isTable: false) : table.Owner;
            Owner(parsed.Link is { } link ? OfLink(link) : owner).Add(new(role, value, place) { Key = key });
            return;
        }

        if (MayBeDistortion(Names.Normalize(key)) && value.Items.Count > 0)
            Owner(table.Owner).Unplaced ??= new(Role.Distortion, value, place);

        // Whole numbers beside a camera's are usually ids and counts.
        bool isAmongNumbers = singles.AreIncomplete || (singles.Exist && !double.IsInteger(value.Unquoted().Number));
        Leftovers.Add(table.File, table.TrailTo(key), value, isAmongNumbers || table.Role == Role.Distortion);
    }

    private void AddSingleNumbers(SingleNumbers singles, Table table)
    {
        string place = $"{table.File.Path}, '{table.Trail}'";
        if (singles.Intrinsics is { } intrinsics)
            Owner(table.Owner).AddFallback(new(Role.Intrinsics, intrinsics, place) { Key = "fx, fy, cx, cy" });
        if (singles.Distortion is { } distortion)
            Owner(table.Owner).AddFallback(new(Role.Distortion, distortion, place) { Key = "k1, …" });
        if (singles.IsFisheye)
            Owner(table.Owner).AddFallback(new(Role.Fisheye, Node.Of("true"), place));
    }

    private CalibrationOwner Owner(OwnerName name)
    {
        if (owners.Find(known => known.Name.Key == name.Key) is { } found)
            return found;

        owners.Add(new(name));
        return owners[^1];
    }

    /// <param name="Role">What its own key says of its values.</param>
    /// <param name="Trail">The keys that lead to it.</param>
    private sealed record Table(InputFile File, OwnerName Owner, Role Role, string Trail)
    {
        public string TrailTo(string key) => Trail == "" ? key : $"{Trail}.{key}";
    }
}
