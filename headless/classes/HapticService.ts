import { each, ignored, type ClassApi } from "../api/class-api";

export const api: ClassApi = {
	methods: { ...each("IsMotorSupported IsVibrationSupported", () => false), SetMotor: ignored },
};
