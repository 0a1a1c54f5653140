namespace HotPot.Host.Measuring;

/// <summary>The convex hull of some left landmarks.</summary>
internal sealed record Region(string Name, Id[] Landmarks)
{
    // MediaPipe's face mesh has 468 landmarks, or 478 with the irises.
    private const int LastOfMesh = 467;
    private const int LastOfIrises = 477;

    /// <summary>On MediaPipe's face mesh. Left and right are the person's own.</summary>
    public static IReadOnlyList<Region> BuiltIn { get; } =
    [
        OnMesh("right-eye-corner", 133, 243, 244, 189, 190, 245, 112, 233),
        OnMesh("left-eye-corner", 362, 463, 464, 413, 414, 465, 341, 453),
        OnMesh("forehead", 109, 10, 338, 337, 336, 9, 107, 108),
        OnMesh("nose-tip", 1, 4, 45, 275, 44, 274),
        OnMesh("nostrils", 98, 64, 240, 75, 60, 97, 99, 327, 294, 460, 305, 290, 326, 328),
        OnMesh("right-cheek", 117, 118, 101, 36, 205, 187, 123, 50),
        OnMesh("left-cheek", 346, 347, 330, 266, 425, 411, 352, 280),
        OnMesh("mouth", 61, 185, 40, 39, 37, 0, 267, 269, 270, 409, 291, 375, 321, 405, 314, 17, 84, 181, 91, 146),
    ];

    public bool IsOnMesh { get; private init; }

    /// <summary>The built-in ones if none is given.</summary>
    public static IReadOnlyList<Region> Parse(IReadOnlyList<string> texts)
    {
        List<Region> regions = [.. texts.Select(Parse)];
        if (regions.CountBy(region => region.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new InputException($"--region names '{twice}' twice", "Give each region a name of its own.");
        return regions.Count == 0 ? BuiltIn : regions;
    }

    /// <summary>For a detector that saw a mirrored image, and so took each side of a face for the other.</summary>
    public Region Mirrored()
    {
        string twin = Name.Split('-', 2) switch
        {
            ["left", var part] => $"right-{part}",
            ["right", var part] => $"left-{part}",
            _ => Name,
        };
        return IsOnMesh ? this with { Landmarks = BuiltIn.First(region => region.Name == twin).Landmarks } : this;
    }

    /// <param name="last">The greatest id of an object.</param>
    public bool AppliesTo(Id last) => !IsOnMesh || last is { Name: null, Number: >= LastOfMesh and <= LastOfIrises };

    private static Region OnMesh(string name, params long[] ids) =>
        new(name, [.. ids.Select(id => (Id)id)]) { IsOnMesh = true };

    private static Region Parse(string text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] halves = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (halves is [not "" and var name, var list] && list.Split(',', Tidy) is [_, ..] ids)
            return new(name, [.. ids.Select(id => Id.Parse(id)).Distinct()]);
        return BuiltIn.FirstOrDefault(region => region.Name == text)
            ?? throw new InputException(
                $"--region '{text}' is neither NAME=ID,ID,… nor a built-in region",
                $"List its left landmarks, or choose among {string.Join(", ", BuiltIn.Select(region => region.Name))}."
            );
    }
}
