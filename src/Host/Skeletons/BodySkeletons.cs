namespace HotPot.Host.Skeletons;

/// <summary>Bodies and hands, under the names that their makers use.</summary>
internal static class BodySkeletons
{
    private const string CocoInCapitals =
        "Nose LEye REye LEar REar LShoulder RShoulder LElbow RElbow LWrist RWrist LHip RHip LKnee RKnee LAnkle RAnkle";

    // Of COCO's 17: ear to ear, the arms, and the legs.
    private static readonly int[][] CocoLimbs =
    [
        [3, 1, 0, 2, 4],
        [5, 7, 9],
        [6, 8, 10],
        [11, 13, 15],
        [12, 14, 16],
    ];
    private static readonly int[] CocoTrunk = [5, 6, 12, 11, 5];

    public static SkeletonDraft Coco() =>
        new(
            """
            nose left_eye right_eye left_ear right_ear left_shoulder right_shoulder left_elbow right_elbow
            left_wrist right_wrist left_hip right_hip left_knee right_knee left_ankle right_ankle
            """,
            [.. CocoLimbs, CocoTrunk]
        );

    public static SkeletonDraft WholeBody() =>
        Coco()
            .Then(new("left_big_toe left_small_toe left_heel right_big_toe right_small_toe right_heel"))
            .Then(FaceSkeletons.Ibug(), "face_")
            .Then(Hand(), "left_hand_")
            .Then(Hand(), "right_hand_")
            .Joined([17, 15, 18], [15, 19], [20, 16, 21], [16, 22], [9, 91], [10, 112]);

    public static SkeletonDraft Body25() =>
        new SkeletonDraft(
            """
            Nose Neck RShoulder RElbow RWrist LShoulder LElbow LWrist MidHip RHip RKnee RAnkle LHip LKnee LAnkle
            REye LEye REar LEar LBigToe LSmallToe LHeel RBigToe RSmallToe RHeel
            """,
            [
                [17, 15, 0, 16, 18],
                [0, 1, 8],
                [4, 3, 2, 1, 5, 6, 7],
                [8, 9, 10, 11, 22, 23],
                [8, 12, 13, 14, 19, 20],
            ]
        ).Joined([11, 24], [14, 21]);

    public static SkeletonDraft Body25B() =>
        new SkeletonDraft(
            $"{CocoInCapitals} UpperNeck HeadTop LBigToe LSmallToe LHeel RBigToe RSmallToe RHeel",
            CocoLimbs
        ).Joined(CocoTrunk, [5, 17, 6], [17, 18], [21, 15, 19, 20], [24, 16, 22, 23]);

    public static SkeletonDraft Halpe() =>
        new SkeletonDraft(
            $"{CocoInCapitals} Head Neck Hip LBigToe RBigToe LSmallToe RSmallToe LHeel RHeel",
            CocoLimbs
        ).Joined([17, 18, 19], [5, 18, 6], [11, 19, 12], [24, 15, 20, 22], [25, 16, 21, 23]);

    public static SkeletonDraft Human36M() =>
        new SkeletonDraft(
            """
            pelvis right_hip right_knee right_ankle left_hip left_knee left_ankle spine thorax neck head
            left_shoulder left_elbow left_wrist right_shoulder right_elbow right_wrist
            """
        ).Joined([3, 2, 1, 0, 4, 5, 6], [0, 7, 8, 9, 10], [13, 12, 11, 8, 14, 15, 16]);

    public static SkeletonDraft MediaPipePose()
    {
        const string Names = """
            nose left_eye_inner left_eye left_eye_outer right_eye_inner right_eye right_eye_outer left_ear right_ear
            mouth_left mouth_right left_shoulder right_shoulder left_elbow right_elbow left_wrist right_wrist
            left_pinky right_pinky left_index right_index left_thumb right_thumb left_hip right_hip
            left_knee right_knee left_ankle right_ankle left_heel right_heel left_foot_index right_foot_index
            """;
        return new SkeletonDraft(Names)
            .Joined([7, 3, 2, 1, 0, 4, 5, 6, 8], [9, 10], [11, 12, 24, 23, 11])
            .Joined([11, 13, 15, 17, 19, 15, 21], [12, 14, 16, 18, 20, 16, 22])
            .Joined([23, 25, 27, 29, 31, 27], [24, 26, 28, 30, 32, 28]);
    }

    public static SkeletonDraft Hand()
    {
        string[] fingers = ["index_finger", "middle_finger", "ring_finger", "pinky"];
        var joints = fingers.Select(finger => $"{finger}_mcp {finger}_pip {finger}_dip {finger}_tip");
        return new SkeletonDraft($"wrist thumb_cmc thumb_mcp thumb_ip thumb_tip {string.Join(' ', joints)}")
            .Joined([0, 1, 2, 3, 4], [0, 5, 9, 13, 17, 0])
            .Joined([5, 6, 7, 8], [9, 10, 11, 12], [13, 14, 15, 16], [17, 18, 19, 20]);
    }
}
