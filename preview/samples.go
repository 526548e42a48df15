package preview

// DefaultSamples is the anti-aliasing of the editor at rest, of thumbnails and of the commands.
const DefaultSamples = 4
