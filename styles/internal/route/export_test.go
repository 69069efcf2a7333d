package route

// DrawLoops lets tests see loops before they settle.
var DrawLoops = drawLoops
