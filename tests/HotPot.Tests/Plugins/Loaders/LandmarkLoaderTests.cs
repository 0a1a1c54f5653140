using static HotPot.Tests.Support.BinaryForms;

namespace HotPot.Tests.Plugins.Loaders;

/// <summary>Most forms here hold the same two frames of one object with three points.</summary>
public class LandmarkLoaderTests : Scratch
{
    private const string Expected = "0: 0[0=1.5,2 1=3,4 2=5,6]; 1: 0[0=7,8 1=9,10 2=11,12.25]";
    private const string First =
        """[{"x":1.5,"y":2,"z":0,"visibility":0},{"x":3,"y":4,"visibility":null},{"x":5,"y":6}]""";
    private const string Second = """[{"x":7,"y":8},{"x":9,"y":10},{"x":11,"y":12.25}]""";
    private static readonly double[] Values = [1.5, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12.25];

    public static TheoryData<string> Texts =>
        [
            "frame,object,point,x,y\n0,0,0,1.5,2\n0,0,1,3,4\n0,0,2,5,6\n1,0,0,7,8\n1,0,1,9,10\n1,0,2,11,12.25\n",
            "Messung für Gerät 2;;\n\nY;X;Note;POINT;Object;Frame\npx;px;;;;\n12,25;11;\"a;b\";2;0;1\n"
                + ";;;;;\n2;1,5;ä;0;0;0\n8;7;;0;0;1\n4;3;;1;0;0\n10;9;;1;0;1\n6;5;;2;0;0\n",
            "frame\ttimestamp\tlandmark_id\tx\ty\tz\n0\t0.0\t0\t1.5\t2\t0\n0\t0.0\t1\t3\t4\t0\n"
                + "0\t0.0\t2\t5\t6\t0\n1\t0.1\t0\t7\t8\t0\n1\t0.1\t1\t9\t10\t0\n1\t0.1\t2\t11\t12.25\t0\n",
            ",frame,type,landmark_index,x,y\n0,0.0,face,0,1.5,2\n1,0.0,face,1,3,4\n2,0.0,face,2,5,6\n"
                + "3,1.0,face,0,7,8\n4,1.0,face,1,9,10\n5,1.0,face,2,11,1.225e1\n",
            "frame  x    y\n0      1.5  2\n0      3    4\n0      5    6\n1      7    8\n1      9    10\n"
                + "1      11   12.25\n",
            "frame,landmark_0_x,landmark_0_y,landmark_1_x,landmark_1_y,landmark_2_x,landmark_2_y\n"
                + "1,7,8,9,10,11,12.25\n0,1.5,2,3,4,5,6\n",
            ",lm0_x,lm0_y,lm1_x,lm1_y,lm2_x,lm2_y\n0,1.5,2,3,4,5,6\n1,7,8,9,10,11,12.25\n",
            "x_0,x_1,x_2,y_0,y_1,y_2\n\"1,5\",3,5,2,4,6\n7,9,11,8,10,\"12,25\"\n",
            "class,x1,y1,z1,v1,x2,y2,z2,v2,x3,y3,z3,v3\nfroh,1.5,2,0,0,3,4,0,0,5,6,0,0\n"
                + "müde,7,8,0,0,9,10,0,0,11,12.25,0,0\n",
            "FACE_0_X;FACE_0_Y;FACE_1_X;FACE_1_Y;FACE_2_X;FACE_2_Y\n1,5;2;3;4;5;6\n7;8;9;10;11;12,25\n",
            $$"""[{"faceLandmarks":[{{First}}],"faceWorldLandmarks":[{{Second}}],"note":"Gerät"},{"FACELANDMARKS":[{{Second}}]}]""",
            $"{{\"face_landmarks\":[{First}]}}\n{{\"multiFaceLandmarks\":[{Second}]}}\n",
            $"{{\"frame\":1,\"pose_landmarks\":{{\"landmark\":{Second}}}}}\n{{\"frame\":0,\"landmarks\":{First}}}\n",
            $$"""{"fps":30,"frames":[{"landmark":{{First}}},{"landmark":{{Second}}}]}""",
            $$"""{"img_1.png":{{Second}},"img_0.png":{{First}}}""",
            $"[\n{First},\n{Second}\n]",
            "[[[1.5,2],[3,4],[5,6]]]\n[[[7,8],[9,10],[11,12.25]]]\n",
            """{"landmarks":[[[[1.5,2],[3,4],[5,6]]],[[[7,8],[9,10],[11,12.25]]]]}""",
        ];

    public static TheoryData<byte[]> Binaries =>
        [
            Npy("2, 3, 2", Values),
            Npy("2, 1, 3, 2", Values, ">f4"),
            Npy("2, 3, 2", [1.5, 7, 3, 9, 5, 11, 2, 8, 4, 10, 6, 12.25], fortran: true),
            Npy("2, 3, 4", Values.Chunk(2).SelectMany(point => (double[])[.. point, -0.1, 0])),
            Npz(("confidences", Npy("2, 3", [1, 2, 3, -1, 0, 9])), ("landmarks", Npy("2, 3, 2", Values, "<f4"))),
            Npz(("arr_1", Npy("3, 2", Values[6..])), ("arr_0", Npy("3, 2", Values[..6]))),
            Pickle(("000001.png", Values[6..]), ("000000.png", Values[..6])),
        ];

    [Theory]
    [MemberData(nameof(Texts))]
    public void Text_forms_are_read_however_they_are_saved(string text) =>
        Assert.All(Resaving.All(text), saved => Assert.Equal(Expected, Show(Load(Write("landmarks", saved)))));

    [Theory]
    [MemberData(nameof(Binaries), DisableDiscoveryEnumeration = true)]
    public void Binary_forms_are_read(byte[] bytes) => Assert.Equal(Expected, Show(Load(Write("landmarks", bytes))));

    [Theory]
    [InlineData("f_{0}_cam2.json", "[[[1,2],[3,4]],[[5,6],[7,8]]]", "0[0=1,2 1=3,4] 1[0=5,6 1=7,8]")]
    [InlineData("{0:000000}_ldmks.txt", "1 2\n3 4\n", "0[0=1,2 1=3,4]")]
    [InlineData("{0}.txt", "1,5 2,25\n3 4\n", "0[0=1.5,2.25 1=3,4]")]
    [InlineData("frame_{0}.pbtxt", "# c\nlandmark { x: 1 y: 2 z: 0 }\nlandmark {\n x: 3\n y: 4 }", "0[0=1,2 1=3,4]")]
    [InlineData(
        "frame_{0}.txt",
        "label: \"a}\"\nlandmarks { landmark { x: 1 y: 2 } }\n"
            + "world_landmarks { landmark { x: 9 y: 9 } }\nlandmarks { landmark { x: 3 y: 4 } }",
        "0[0=1,2] 1[0=3,4]"
    )]
    [InlineData(
        "v_{0:0000}_keypoints.json",
        """{"people":[{"person_id":[-1],"pose_keypoints_2d":[0,0,0,3,4,0.5],"face_keypoints_2d":[5,6,1],"pose_keypoints_3d":[]}]}""",
        "0[1=3,4 2=5,6]"
    )]
    public void A_folder_has_a_file_a_frame(string name, string content, string objects)
    {
        foreach (int frame in (int[])[10, 9])
            Write("in/" + string.Format(name, frame), content);
        Write("in/" + string.Format(name, 11), "");
        Write("in/README.md", "Recorded on a Monday.");
        Assert.Equal($"9: {objects}; 10: {objects}; 11: ", Show(Load(At("in"))));
        Assert.Equal($"10: {objects}; 11: ", Show(Load(At("in/" + string.Format(name, 10).Replace("10", "1?")))));
    }

    [Theory]
    [InlineData(
        "frame,object,point,x,y\n0,0,0,NaN,nan\n0,0,1,,\n0,0,2,-1,-1\n0,0,3,-0.5,1.25\n0,1,0,null,null\n0,2,0,3,4",
        "0: 0[3=-0.5,1.25] 2[0=3,4]"
    )]
    [InlineData("[[null,[[1,2],[NaN,NaN],null,[3,4]]],null,[]]", "0: 1[0=1,2 3=3,4]; 1: ; 2: ")]
    [InlineData("frame,object,point,x,y\n4,ann,nose,1,2\n4,ann,chin,3,4", "4: ann[chin=3,4 nose=1,2]")]
    [InlineData("frame,x,y\n0,-2,3\n0,0,0\n0,2,-3\n1,5,5\n1,0,0", "0: 0[0=-2,3 1=0,0 2=2,-3]; 1: 0[0=5,5]")]
    [InlineData("frame,landmark,x,y\n0,0,1,2\n0,1,3,4\n0,0,5,6\n0,1,7,8", "0: 0[0=1,2 1=3,4] 1[0=5,6 1=7,8]")]
    [InlineData(
        "name,a,b,c,d,e,f,g,h,i,j,k,l,m,n\n1_5_1.png,9,9,9,9,1,2,3,4,5,6,7,8,9,10\n"
            + "1_6_1.png,9,9,9,9,1,2,,,,,,,,\n1_5_1.png,9,9,9,9,2,2,,,,,,,,\n",
        "5: 0[0=1,2 1=3,4 2=5,6 3=7,8 4=9,10] 1[0=2,2]; 6: 0[0=1,2]"
    )]
    public void Missed_points_are_left_out_and_the_others_keep_their_ids(string text, string expected) =>
        Assert.Equal(expected, Show(Load(Write("landmarks", text))));

    [Fact]
    public void Variances_become_confidences_and_zero_visibility_becomes_none()
    {
        double[] Confidences(string path) =>
            [.. Load(path)[0].Objects[0].Points.ToArray().Select(point => point.Confidence)];
        byte[] variances = Npy("3,", [-2, 1, 9]);
        string archive = Write("t.npz", Npz(("landmarks", Npy("3, 2", Values[..6])), ("confidences", variances)));
        Assert.Equal([1, 0.5, 0.1], Confidences(archive));
        string invisible = Write("m.npy", Npy("2, 4", [1, 2, 0, 0, 3, 4, 0, 0]));
        Assert.Equal([double.NaN, double.NaN], Confidences(invisible));
    }

    [Fact]
    public void Options_settle_what_a_file_leaves_open()
    {
        string table = Write("t.csv", "frame;x;y\n0;1.234;20\n0;17;30\n0;18;40\n");
        string archive = Write("a.npz", Npz(("raw", Npy("1, 2", [1, 2])), ("smooth", Npy("1, 2", [3, 4]))));
        Assert.Contains("--set decimal=", Refusal(() => Load(table)));
        Assert.StartsWith("0: 0[0=1234,20", Show(Load(table, "decimal=comma")));
        Assert.Contains("--set key=", Refusal(() => Load(archive)));
        Assert.Equal("0: 0[0=3,4]", Show(Load(archive, "key=smooth")));
        string array = Write("f.npy", Npy("2, 3, 2", Values));
        Assert.Equal(2, Load(array, "first-axis=objects").Single().Objects.Count);
        string holistic = Write("h.json", """{"face_landmarks":[[1,2]],"pose_landmarks":[[3,4]]}""");
        Assert.Equal("0: 0[0=3,4]", Show(Load(holistic, "part=pose")));
    }

    [Fact]
    public void A_list_of_frames_is_one_whatever_the_file_is_called() =>
        Assert.Equal(Expected, Show(Load(Write("a.jsonl", $"[[{First}],[{Second}]]"))));

    [Theory]
    [InlineData("frame,object,point,x,y\n0,0,0,1,2\n0,0,1,abc,4\n", "line 3, column 'x'")]
    [InlineData("frame,object,point,x,y\n0,0,0,1,2\n0,0,1,3", "line 3: the file ends inside a row")]
    [InlineData("frame,object,point,x,y\n0,0,0,1,5,2,5\n", "line 2: the row has 7 cells")]
    [InlineData("frame,object,point,x,y\n0,0,0,1,2\n0,0,0,3,4\n", "point 0 twice")]
    [InlineData("frame,object,point,x,y\n0,0,0,1,inf\n", "not a finite number")]
    [InlineData("frame,object,point,x\n0,0,0,1\n", "columns x and y")]
    [InlineData("frame,x,y,note\n0,1,2,5\" board\n0,3,4,\n", "line 2: a quote is not closed")]
    [InlineData("[{\"landmarks\":\n[{\"x\":1,\"y\":", "line 2")]
    [InlineData("{\"pose_world_landmarks\":[{\"x\":0.1,\"y\":0.2}]}", "world landmarks")]
    [InlineData("{\"landmarks\":[{\"x\":0.1,\"y\":0.2},{\"x\":0.1}]}", "point 1 has no y")]
    [InlineData("landmark { x: 1 y: 2 }\nlandmark { x: 1", "line 2: the file ends inside")]
    public void A_fault_is_refused_with_its_file_and_place(string text, string expected)
    {
        string message = Refusal(() => Load(Write("bad", text)));
        Assert.StartsWith(At("bad"), message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void Two_cameras_in_one_folder_are_not_mixed()
    {
        foreach (string name in (string[])["left_0", "left_1", "right_0", "right_1"])
            Write($"in/{name}.txt", "1 2\n");
        Assert.Contains("glob", Refusal(() => Load(At("in"))));
    }

    [Fact]
    public void A_large_file_is_streamed_to_the_same_frames()
    {
        var lines = Enumerable.Range(0, 40_000).Select(k => $"{{\"frame\":{2 * k},\"landmarks\":[{First}]}}");
        string path = Write("long.json", $"[{string.Join(",\n", lines)}]");
        var frames = Load(path);
        Assert.True(new FileInfo(path).Length > 4 << 20);
        Assert.Equal((40_000, "79998: 0[0=1.5,2 1=3,4 2=5,6]"), (frames.Count, Show(frames[^1..])));
    }

    private static string Show(List<SourceFrame> frames) => string.Join("; ", frames.Select(Show));

    private static string Show(SourceFrame frame) => $"{frame.Number}: {string.Join(' ', frame.Objects.Select(Show))}";

    private static string Show(LandmarkSet set) =>
        $"{set.Id}[{string.Join(' ', set.Points.ToArray().Select(point => $"{point.Id}={point.X},{point.Y}"))}]";
}
