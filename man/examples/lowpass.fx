# A second-order Butterworth low-pass at 0.05 of the sample rate, by the bilinear transform.
b0 = 0.02008337; b1 = 0.04016673; b2 = 0.02008337
a1 = -1.56101808; a2 = 0.64135154
x1 = 0; x2 = 0; y1 = 0; y2 = 0
