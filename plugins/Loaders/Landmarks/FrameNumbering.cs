using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>
/// Warns where frames may get the wrong numbers: an unread key counts up, or a key may not be a frame's name.
/// </summary>
internal sealed class FrameNumbering(InputFile file)
{
    // Enough to tell a counter from a number of faces.
    private const int FramesLookedAt = 20;

    private readonly List<Node> unlabelled = [];
    private readonly List<string> names = [];

    /// <summary>For the values of one key, frame by frame, where the frames are counted by position.</summary>
    public static void Verify(string key, IEnumerable<Node> values, InputFile file)
    {
        double[] numbers = [.. values.Take(FramesLookedAt).Select(NumberOf)];
        bool neverFalls = numbers.All(double.IsInteger) && numbers.SequenceEqual(numbers.Order());
        bool arePositions = numbers.Index().All(number => number.Item == number.Index);
        bool oftenRises = numbers.Distinct().Count() > Math.Max(1, numbers.Length / 4);
        if (neverFalls && oftenRises && !arePositions && !FrameLists.AreTimes(key))
            file.Warn($"frames are counted by position, though '{key}' may number them. If so, name it 'frame'.");
    }

    /// <summary>Of a frame that has no number or name.</summary>
    public void AddUnlabelled(Node frame)
    {
        if (unlabelled.Count == FramesLookedAt || file.IsOneOfMany)
            return;

        unlabelled.Add(frame);
        if (unlabelled.Count == FramesLookedAt)
            VerifyUnlabelled();
    }

    /// <summary>Of a key that is read as a frame's name.</summary>
    public void AddName(string key)
    {
        if (names.Count < 2)
            names.Add(key);
    }

    /// <summary>The frames, which add themselves here as they are read.</summary>
    public IEnumerable<LandmarkFrame> Watching(IEnumerable<LandmarkFrame> frames)
    {
        foreach (var frame in frames)
            yield return frame;

        VerifyUnlabelled();
        if (names is [var only] && !IsSurelyName(only))
            file.Warn($"'{only}' is read as a frame's name. If it is none, name it 'objects'.");
    }

    private static double NumberOf(Node value) => value.Unquoted().Number;

    private static bool IsSurelyName(string key)
    {
        string letters = string.Concat(Names.Normalize(key).Where(char.IsLetter));
        return key.Contains('.') || letters == "" || Names.IsFrame(letters) || Names.IsImage(letters);
    }

    private void VerifyUnlabelled()
    {
        foreach (string key in unlabelled.FirstOrDefault()?.Keys ?? [])
            Verify(key, unlabelled.Select(frame => frame.Find(Names.Normalize(key).Equals) ?? Node.Null), file);
    }
}
