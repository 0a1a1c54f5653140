using System.Text.RegularExpressions;

namespace HotPot.Loaders.Calibrations;

/// <summary>From which frame into which a key's pose maps: "R_rgb_to_ir", "cam_from_world", "c2w".</summary>
internal sealed partial record KeyDirection(string From, string To)
{
    public static bool IsWorld(string name) => name is "world" or "w" or "global" or "body" or "imu" or "rig";

    /// <summary>The camera that the key or its table belongs to.</summary>
    public static bool IsOwn(string name) => name is "cam" or "camera" or "c";

    /// <summary>
    /// Each way to read a key as a direction and other words before or after it, those with the shortest names first.
    /// </summary>
    public static IEnumerable<(KeyDirection Direction, string Others)> Readings(string key)
    {
        string[] words = [.. KeyWords.Of(GluedToRole().Replace(key, "_$0")).SelectMany(Unglued)];
        int joint = Array.FindIndex(words, word => word is "to" or "from");
        for (int start = joint - 1; start >= 0; start--)
        {
            for (int end = joint + 2; end <= words.Length; end++)
            {
                string before = string.Concat(words[start..joint]);
                string after = string.Concat(words[(joint + 1)..end]);
                KeyDirection direction = words[joint] == "to" ? new(before, after) : new(after, before);
                yield return (direction, string.Concat([.. words[..start], .. words[end..]]));
            }
        }
    }

    /// <summary>In robotics, a_T_b and a_R_b map b into a. None for any other key.</summary>
    public static IEnumerable<(KeyDirection Direction, string Others)> AroundRole(string key)
    {
        string[] words = KeyWords.Of(key);
        int role = Array.FindIndex(words, word => word is "t" or "r");
        if (role > 0 && role < words.Length - 1)
            yield return (new(string.Concat(words[(role + 1)..]), string.Concat(words[..role])), words[role]);
    }

    private static string[] Unglued(string word) =>
        Glued().Match(word) is { Success: true, Groups: var parts }
            ? [parts["from"].Value, "to", parts["to"].Value]
            : [word];

    // As in "Rw2c".
    [GeneratedRegex("(?<=^[RTt])(w2c|c2w|world2|cam2world|left2|right2)")]
    private static partial Regex GluedToRole();

    [GeneratedRegex(@"^(?<from>[a-z]+\d*?)2(?<to>[a-z]+\d*)$|^(?<from>world|cam|camera|left|right)to(?<to>[a-z]+\d*)$")]
    private static partial Regex Glued();
}
