namespace HotPot.Host.Inputs;

/// <summary>What a loader calls a part of a frame, and the index of its file.</summary>
internal readonly record struct PartLabel(int File, long? Number, string? ImageName);

/// <summary>
/// A part takes its own frame number, else that in its image's name, else its file's, else its position.
/// </summary>
internal static class PartNumbering
{
    public static long[] Of(IReadOnlyList<PartLabel> parts, LandmarkFiles files, Action<string> warn)
    {
        var byImage = ByImageName(parts, files, warn);
        bool isFileEach = parts.Count == files.Paths.Count;
        long[]? byFile = isFileEach ? FrameNumbers.OfFiles(files.Paths) : null;
        if (isFileEach && byFile is null && parts.Count > 1 && parts[0] is { Number: null, ImageName: null })
            CheckUnnumberedFiles(files, warn);

        // Files that all call their one frame 0 are not one frame.
        bool trustsOwn = byFile is null || !files.IsMany || parts.Any(part => part.Number != parts[0].Number);
        var numbers = new long[parts.Count];
        for (int k = 0; k < numbers.Length; k++)
        {
            long? own = trustsOwn ? parts[k].Number : null;
            long? ofImage = parts[k].ImageName is { } name ? byImage[name] : null;
            long next = k == 0 ? 0 : numbers[k - 1] + 1;
            numbers[k] = own ?? ofImage ?? byFile?[parts[k].File] ?? next;
        }

        return numbers;
    }

    private static Dictionary<string, long> ByImageName(
        IReadOnlyList<PartLabel> parts,
        LandmarkFiles files,
        Action<string> warn
    )
    {
        var distinct = parts.Select(part => part.ImageName).OfType<string>().Distinct();
        string[] names = [.. distinct.Order(FrameNumbers.NaturalOrder)];
        long[]? numbers = FrameNumbers.Of(names);
        if (numbers is null && names.Length > 1)
            warn(
                $"{files.Shown}: no one number tells its images apart, "
                    + "so frames are counted by position in the order of their names. "
                    + "An image that only one camera has shifts all later pairs."
            );
        return names.Zip(numbers ?? Enumerable.Range(0, names.Length).Select(k => (long)k)).ToDictionary();
    }

    // Numbers that repeat are usually two cameras' files in one folder.
    private static void CheckUnnumberedFiles(LandmarkFiles files, Action<string> warn)
    {
        var byNumber = files.Paths.GroupBy(FrameNumbers.LastInName).Where(group => group.Key is not null).ToList();
        if (byNumber.Count > 1 && byNumber.Find(group => group.Count() > 1) is { } clash)
        {
            bool areAllTwins = byNumber.TrueForAll(group => group.Count() == 2);
            if (areAllTwins || clash.DistinctBy(FrameNumbers.Pattern).Count() > 1)
                throw new InputException(
                    $"{Path.GetFileName(clash.First())} and {Path.GetFileName(clash.Last())} "
                        + $"are both frame {clash.Key}",
                    "Choose one camera's files with a glob in quotes, as in 'folder/left_*.json'.",
                    files.Shown
                );
        }

        warn(
            $"{files.Shown}: no number in the file names tells them apart, "
                + "so frames are counted from 0 in the order of the names."
        );
    }
}
