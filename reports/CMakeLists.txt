rxcheck_library(rxcheck_reports model writers grades)
target_link_libraries(rxcheck_reports PUBLIC rxcheck_regex)
target_link_libraries(rxcheck_reports PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> pugixml::pugixml)
