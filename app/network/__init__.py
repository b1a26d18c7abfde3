"""Where others in the room can reach this computer. Found without sending anything."""
