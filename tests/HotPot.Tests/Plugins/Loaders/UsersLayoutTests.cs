namespace HotPot.Tests.Plugins.Loaders;

/// <summary>What people make of the tools' files, and write themselves.</summary>
public class UsersLayoutTests : Scratch
{
    private const string Five = "[[1, 20], [2, 21], [3, 22], [4, 23], [5, 24]]";

    [Theory]
    // DeepLabCut: without its scorer, saved again with an index, and labels by path.
    [InlineData("bodyparts,a,a,b,b\ncoords,x,y,x,y\n4,10,20,30,40\n", "4: 0 a 10 20, b 30 40")]
    [InlineData(",scorer,n,n\n0,bodyparts,a,a\n1,coords,x,y\n2,4,10,20\n", "4: 0 a 10 20")]
    [InlineData("scorer,,n,n\nbodyparts,,a,a\ncoords,,x,y\nlabels,img7.png,10,20\n", "7: 0 a 10 20")]
    // DeepLabCut's animals without the column of labels.
    [InlineData("n,n,n,n\nann,ann,bob,bob\na,a,a,a\nx,y,x,y\n10,20,30,40\n", "0: ann a 10 20; bob a 30 40")]
    [InlineData(",ann,ann,bob,bob\n,a,a,a,a\n,x,y,x,y\n4,10,20,30,40\n", "4: ann a 10 20; bob a 30 40")]
    [InlineData("frame,individuals,bodyparts,x,y\n4,ann,a,10,20\n4,bob,a,30,40\n", "4: ann a 10 20; bob a 30 40")]
    // An object's own x and y, beside its points.
    [InlineData("""[{"x": 2, "y": 30, "keypoints": [[1, 20], [3, 40]]}]""", "0: 0 0 1 20, 1 3 40")]
    // Data frames as JSON: by columns, by index, split, and without frames.
    [InlineData("""{"frame": [4, 4, 5], "x": [1, 3, 5], "y": [20, 40, 60]}""", "4: 0 0 1 20, 1 3 40\n5: 0 0 5 60")]
    [InlineData("""{"frame": {"0": 4}, "joint": {"0": 7}, "x": {"0": 1}, "y": {"0": 20}}""", "4: 0 7 1 20")]
    [InlineData(
        """{"0": {"frame": 4, "x": 1, "y": 20}, "1": {"frame": 5, "x": 3, "y": 4}}""",
        "4: 0 0 1 20\n5: 0 0 3 4"
    )]
    [InlineData("""{"columns": ["frame", "point", "x", "y"], "index": [0], "data": [[4, 7, 1, 20]]}""", "4: 0 7 1 20")]
    [InlineData("""[{"person": 3, "x": 1, "y": 20}, {"person": 8, "x": 3, "y": 40}]""", "0: 3 0 1 20; 8 0 3 40")]
    [InlineData("""{"frame": 4, "point": [7, 9], "x": [1, 3], "y": [20, 40]}""", "4: 0 7 1 20, 9 3 40")]
    [InlineData("""{"columns": ["x", "y"], "data": [[[1, 20], [3, 40], [5, 60]]]}""", "0: 0 0 1 20, 1 3 40, 2 5 60")]
    // A track's id beside a detection's.
    [InlineData("""{"id": 9, "track_id": 2, "keypoints": [[1, 20]]}""", "0: 2 0 1 20")]
    [InlineData(
        """[{"id": 9, "track_id": 2, "image_id": 4, "category_id": 1, "keypoints": [1, 20, 2]}]""",
        "4: 2 0 1 20"
    )]
    // A hash in an image's name.
    [InlineData("image,x,y\nf_0007_jpg.rf.0a1b2c3d4e5f60718293a4b5c6d7e8f9.jpg,10,20\n", "7: 0 0 10 20")]
    [InlineData("image,x,y\nf7-123e4567-e89b-12d3-a456-426614174000.png,10,20\n", "7: 0 0 10 20")]
    // Labels that numpy.savetxt wrote.
    [InlineData("0.0 0.5 0.5 0.2 0.2 0.45 0.5 0.55 0.52\n", "0: 0 0 0.45 0.5, 1 0.55 0.52")]
    // Merged cells above x and y.
    [InlineData("frame,a,,b,\n,x,y,x,y\n4,10,20,30,40\n", "4: 0 a 10 20, b 30 40")]
    // Names that end in numbers.
    [InlineData(
        "frame,nose_x,nose_y,tail_1_x,tail_1_y,tail_2_x,tail_2_y\n4,1,20,3,40,5,60\n",
        "4: 0 nose 1 20, tail_1 3 40, tail_2 5 60"
    )]
    [InlineData("frame,animal,point,x,y\n4,ann,0,10,20\n4,bob,0,30,40\n", "4: ann 0 10 20; bob 0 30 40")]
    [InlineData("frame,camera,point,x,y\n4,R,0,30,40\n4,L,0,10,20\n", "4: 0 0 10 20")]
    [InlineData("frame,camera,point,x,y\n4,LEFT,0,10,20\n4,right,0,5,6\n4,left,1,30,40\n", "4: 0 0 10 20, 1 30 40")]
    [InlineData("object,point,x,y\nHélène,0,10,20\n", "0: Hélène 0 10 20")]
    [InlineData(
        """{"frame_ids": [7, 9], "kpts": [[[1, 20], [3, 40]], [[5, 60], [7, 80]]]}""",
        "7: 0 0 1 20, 1 3 40\n9: 0 0 5 60, 1 7 80"
    )]
    // Points that are not all alike.
    [InlineData("""{"landmarks": [{"x": 1, "y": 20}, {"y": 40, "x": 3}]}""", "0: 0 0 1 20, 1 3 40")]
    [InlineData(
        """{"landmarks": [{"y": 20, "x": 1}, {"y": null, "x": null}, {"y": 60, "x": 5}]}""",
        "0: 0 0 1 20, 2 5 60"
    )]
    [InlineData(
        """{"landmarks": [{"x": 1, "y": 20}, [3, 40], {}, {"x": 5, "y": 60}]}""",
        "0: 0 0 1 20, 1 3 40, 3 5 60"
    )]
    [InlineData("""{"landmarks": [[1, 20], {"y": 40, "x": 3}]}""", "0: 0 0 1 20, 1 3 40")]
    [InlineData("""{"landmarks": [{"id": 7, "x": 1, "y": 20}, {"id": 9, "x": 3, "y": 40}]}""", "0: 0 7 1 20, 9 3 40")]
    [InlineData("xpos,ypos\n10,20\n", "0: 0 0 10 20")]
    // Points with an id before them.
    [InlineData("1 1 20\n2 2 21\n3 3 22\n4 4 23\n5 5 24\n", "0: 0 1 1 20, 2 2 21, 3 3 22, 4 4 23, 5 5 24")]
    [InlineData(
        "[[0, 5, 20], [1, 6, 21], [2, 7, 22], [3, 8, 23], [4, 9, 24]]",
        "0: 0 0 5 20, 1 6 21, 2 7 22, 3 8 23, 4 9 24"
    )]
    [InlineData("frame,kpt_id,kpt_x,kpt_y\n4,7,10,20\n", "4: 0 7 10 20")]
    [InlineData("frame_index,sync_index,x,y\n9,4,10,20\n", "4: 0 0 10 20")]
    // A confidence and track 1, which look like a third point.
    [InlineData("0 0.5 0.5 0.2 0.2 0.45 0.5 0.55 0.52 0.9 1\n", "0: 1 0 0.45 0.5, 1 0.55 0.52")]
    [InlineData("n_points: 1\n{\n10 20\n}\nn_points: 1\n{\n30 40\n}\n", "0: 0 0 10 20; 1 0 30 40")]
    public void What_is_certain_is_read(string text, string wanted)
    {
        Assert.Equal(wanted, FrameTexts.Shown(Load(Write("landmarks", text))));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Python_s_infinities_beside_the_landmarks_do_no_harm()
    {
        // Their varied spacing puts one at every place in the reader's blocks.
        var losses = Enumerable.Range(0, 40_000).Select(k => $"\"loss\":{new string(' ', k % 7)}-Infinity");
        string text = $$"""{"meta": { {{string.Join(',', losses)}} }, "best": Infinity, "landmarks": {{Five}} }""";
        var frame = Assert.Single(Load(Write("landmarks", text)));
        Assert.Equal(5, Assert.Single(frame.Objects).Points.Length);
    }

    [Fact]
    public void Scores_beside_COCO_s_flags_are_the_confidences()
    {
        const string Text = """[{"image_id": 3, "category_id": 1, "keypoints": [10, 20, 1], "scores": [0.25]}]""";
        var set = Assert.Single(Assert.Single(Load(Write("landmarks", Text))).Objects);
        Assert.Equal(0.25, Assert.Single(set.Points.ToArray()).Confidence);
    }

    [Fact]
    public void An_array_with_its_objects_last_is_warned_of()
    {
        Load(Write("a.npy", BinaryForms.Npy("1, 5, 2, 2", [.. Enumerable.Range(10, 20).Select(k => (double)k)])));
        Assert.Contains("5 objects of 2 points", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("""{"nose": {"u": 3, "v": 40}}""", "'nose'")]
    [InlineData("""{"shapes": [{"label": "nose", "points": [[3, 40]]}]}""", "Mend what the warning names")]
    public void A_folder_with_content_but_no_landmarks_is_refused(string text, string reason)
    {
        Write("unread/0.json", text);
        Write("unread/1.json", text);
        var settings = InFolder(new Simulation().WriteTo(Folder, 1)).Changed([$"left={At("unread")}"]);
        Assert.Contains(reason, Refusal(() => Open(settings)));
    }

    [Fact]
    public void Frame_numbers_without_a_header_are_not_taken_for_x_in_silence()
    {
        var rows = Enumerable.Range(0, 20).Select(k => $"{k / 10} {100.5 + 7 * k} {300 - 3 * k}\n");
        Open(InFolder(new Simulation().WriteTo(Folder, 1)).Changed([$"left={Write("bare.txt", string.Concat(rows))}"]));
        Assert.Contains("only counts upwards", Assert.Single(Warnings));
    }

    [Fact]
    public void Nor_for_the_classes_of_labels()
    {
        var rows = Enumerable.Range(0, 4).Select(frame => $"{frame} 0.5 0.5 0.4 0.4 0.45 0.5 0.55 0.52\n");
        Load(Write("bare.txt", string.Concat(rows)));
        Assert.Contains("counts the rows", Assert.Single(Warnings));
    }

    [Fact]
    public void An_empty_line_parts_objects_of_one_size()
    {
        const string Face = "11 20\n12 21\n13 22\n14 23\n15 24\n";
        var frame = Assert.Single(Load(Write("landmarks", $"{Face}\n{Face}")));
        Assert.Equal([5, 5], frame.Objects.Select(set => set.Points.Length));
    }

    [Fact]
    public void A_second_version_of_the_landmarks_is_no_second_object()
    {
        var frames = Load(Write("landmarks", $$"""{"landmarks": {{Five}}, "landmarks_smooth": {{Five}} }"""));
        Assert.Single(Assert.Single(frames).Objects);
        Assert.Contains("'landmarks_smooth'", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData($$"""[{"n": 7, "landmarks": {{Five}} }, {"n": 9, "landmarks": {{Five}} }]""", "'n' may number")]
    [InlineData($$"""{"take2": {{Five}} }""", "'take2' is read as a frame's name")]
    [InlineData("""{"keypoints": [10, 20, 300, 40, 50, 600, 70, 80, 900]}""", "large numbers for confidences")]
    [InlineData($$"""[{"x": 2, "y": 30, "parts": {{Five}} }]""", "'parts' looks like landmarks")]
    [InlineData($$"""{"x": [1, 3], "y": [20, 40], "more": {{Five}} }""", "'more' looks like landmarks")]
    [InlineData("row,col\n10,20\n30,40\n", "'row' is read as x and 'col' as y")]
    [InlineData("frame,x,y,raw_x,raw_y\n0,10,20,11,21\n", "'raw_x', 'raw_y'")]
    [InlineData("frame,x,y,valid\n0,10,20,0\n", "'valid'")]
    [InlineData("0 0.5 0.5 0.52 0.5 0.54 0.55 0.5 0.56 0.48 0.52\n", "outlines")]
    [InlineData("camera,point,x,y\nleft,0,10,20\nlfet,1,30,40\nleft,2,50,60\n", "line 3 has the camera 'lfet'")]
    [InlineData("object,point,x,y\nann,0,10,20\nann,1,30,40\nTotal,1,40,60\n", "spreadsheet's total")]
    [InlineData("object,point,x,y\nÌûøêà,0,10,20\n", "--encoding")]
    public void What_is_a_guess_is_warned_of(string text, string warning)
    {
        Load(Write("landmarks", text));
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("frame,point,x (mm),y (mm),z (mm)\n0,0,10,20,30\n", "places in space")]
    [InlineData("scorer,n,n,n\nbodyparts,a,a,a\ncoords,x,y,z\n0,10,20,30\n", "places in space")]
    [InlineData("0 0.5 0.5 0.2 0.2\n", "no points")]
    [InlineData("when,who,where\n1,ann,here\n", "line 1 begins 'when,who,where'")]
    [InlineData("""["[{\"keypoints\": []}]"]""", "saved as JSON again")]
    [InlineData("""{"data": [[4, 7, 1, 20]], "columns": ["frame", "point", "x", "y"]}""", "comes after its rows")]
    [InlineData("```json\n[{\"frame\": 0, \"point\": 1}]\n```\n", "line 1 begins '```json'")]
    [InlineData("10 20\n30 abc\n", "line 2, column 2")]
    [InlineData("0 0.5 0.5 0.2 0.2 abc 0.5\n", "line 1, column 6")]
    [InlineData("frame,success,gaze_0_x,x_0,y_0,z_0\n1,1,0.1,-31,42,530\n", "pixels from its millimetres")]
    public void A_refusal_says_what_is_wrong(string text, string reason) =>
        Assert.Contains(reason, Refusal(() => Load(Write("landmarks", text))));
}
