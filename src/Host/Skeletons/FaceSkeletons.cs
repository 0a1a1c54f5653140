using static HotPot.Host.Skeletons.SkeletonDraft;

namespace HotPot.Host.Skeletons;

/// <summary>Faces, whose bones are their contours. Left and right are the person's own.</summary>
internal static class FaceSkeletons
{
    // Of MediaPipe's mesh, each on the right and then on the left: the outline, lids, brows and lips.
    private static readonly (int[] Right, int[] Left)[] MeshContours =
    [
        ([10, 109, 67, 103, 54, 21, 162, 127, 234], [10, 338, 297, 332, 284, 251, 389, 356, 454]),
        (
            [234, 93, 132, 58, 172, 136, 150, 149, 176, 148, 152],
            [454, 323, 361, 288, 397, 365, 379, 378, 400, 377, 152]
        ),
        ([33, 246, 161, 160, 159, 158, 157, 173, 133], [263, 466, 388, 387, 386, 385, 384, 398, 362]),
        ([33, 7, 163, 144, 145, 153, 154, 155, 133], [263, 249, 390, 373, 374, 380, 381, 382, 362]),
        ([70, 63, 105, 66, 107], [300, 293, 334, 296, 336]),
        ([46, 53, 52, 65, 55], [276, 283, 282, 295, 285]),
        ([0, 37, 39, 40, 185, 61, 146, 91, 181, 84, 17], [0, 267, 269, 270, 409, 291, 375, 321, 405, 314, 17]),
        ([13, 82, 81, 80, 191, 78, 95, 88, 178, 87, 14], [13, 312, 311, 310, 415, 308, 324, 318, 402, 317, 14]),
    ];

    private static readonly Dictionary<int, string> MeshNames = new()
    {
        [1] = "nose_tip",
        [152] = "chin",
        [33] = "right_eye_outer",
        [133] = "right_eye_inner",
        [362] = "left_eye_inner",
        [263] = "left_eye_outer",
        [61] = "right_mouth_corner",
        [291] = "left_mouth_corner",
        [468] = "right_pupil",
        [473] = "left_pupil",
    };

    /// <summary>With the irises, which not every version gives. Most landmarks have no name but their number.</summary>
    public static SkeletonDraft MediaPipe() =>
        new(
            Array.ConvertAll(Range(0, 477), k => MeshNames.GetValueOrDefault(k, $"{k}")),
            [.. MeshContours.SelectMany(own => new[] { own.Right, own.Left })]
        )
        {
            Sides =
            [
                .. MeshContours.SelectMany(own => own.Left.Zip(own.Right)).Where(pair => pair.First != pair.Second),
            ],
        };

    public static SkeletonDraft Ibug()
    {
        static string Row(string stem, IEnumerable<int> numbers) =>
            string.Join(' ', numbers.Select(k => $"{stem}_{k}"));
        static string Across(string stem, int count, string middle = "")
        {
            int[] inwards = Range(1, count);
            return $"{Row("right_" + stem, inwards)} {middle} {Row("left_" + stem, Enumerable.Reverse(inwards))}";
        }

        string names = $"""
            {Across("jaw", 8, "chin")} {Across("brow", 5)} {Row("nose_bridge", Range(1, 3))} nose_tip
            {Across("nostril", 2, "nose_base")}
            right_eye_outer right_upper_lid_1 right_upper_lid_2 right_eye_inner right_lower_lid_2 right_lower_lid_1
            left_eye_inner left_upper_lid_2 left_upper_lid_1 left_eye_outer left_lower_lid_1 left_lower_lid_2
            right_mouth_corner {Across("upper_lip", 2, "upper_lip")} left_mouth_corner
            left_lower_lip_1 left_lower_lip_2 lower_lip right_lower_lip_2 right_lower_lip_1
            right_inner_corner right_inner_upper_lip inner_upper_lip left_inner_upper_lip
            left_inner_corner left_inner_lower_lip inner_lower_lip right_inner_lower_lip
            """;
        return new SkeletonDraft(names)
            .Joined(Range(0, 16), Range(17, 21), Range(22, 26), Range(27, 30), Range(31, 35))
            .Joined([.. Range(36, 41), 36], [.. Range(42, 47), 42], [.. Range(48, 59), 48], [.. Range(60, 67), 60]);
    }

    public static SkeletonDraft TFake() => Ibug().Then(new("right_pupil left_pupil"));

    public static SkeletonDraft FivePoints() =>
        new SkeletonDraft("right_eye left_eye nose_tip right_mouth_corner left_mouth_corner").Joined([
            2,
            0,
            1,
            2,
            3,
            4,
            2,
        ]);
}
