%YAML:1.0
---
M1: !!opencv-matrix
   rows: 3
   cols: 3
   dt: d
   data: [ 1400.0, 0.0, 962.0, 0.0, 1398.0, 538.0, 0.0, 0.0, 1.0 ]
D1: !!opencv-matrix
   rows: 1
   cols: 5
   dt: d
   data: [ -0.12, 0.04, 0.0005, -0.0003, 0.0 ]
image_width1: 1920
image_height1: 1080
M2: !!opencv-matrix
   rows: 3
   cols: 3
   dt: d
   data: [ 740.0, 0.0, 318.0, 0.0, 741.0, 258.0, 0.0, 0.0, 1.0 ]
D2: !!opencv-matrix
   rows: 1
   cols: 5
   dt: d
   data: [ -0.28, 0.11, 0.0, 0.0008, 0.0 ]
image_width2: 640
image_height2: 512
R: !!opencv-matrix
   rows: 3
   cols: 3
   dt: d
   data: [ 0.991105117981706, -0.02435259095047, 0.130834232616959, 0.025953000886289, 0.999607588049499, -0.010540951515849, -0.130526192220052, 0.01384273195082, 0.991348219303728 ]
T: !!opencv-matrix
   rows: 3
   cols: 1
   dt: d
   data: [ -197.143787109234, -17.2491369429468, 31.8872149764228 ]
