#pragma once

// What every page is made with. A page is one file, with no script and nothing to fetch.

#include <string>
#include <string_view>

#include "reports/model/report.h"

namespace rxcheck::html {

// Anyone's text, as text.
std::string escaped(std::string_view text);

// A pattern or a subject, exactly, with its spaces shown.
std::string code(std::string_view text);

// Several targets on a page may have the same finding.
std::string anchorOf(const Finding& finding, std::string_view target);

std::string badge(FeatureResult result);

std::string table(const std::string& headings, const std::string& rows);

std::string page(std::string_view title, std::string_view body, std::string_view ownStyle = "");

}  // namespace rxcheck::html
